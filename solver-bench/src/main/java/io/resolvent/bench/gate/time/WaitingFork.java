package io.resolvent.bench.gate.time;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.resolvent.bench.gate.guest.Waiter;
import io.resolvent.bench.process.Child;
import io.resolvent.bench.results.Statistics;
import io.resolvent.bench.timing.Side;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/** A run of one benchmark, which its {@link Waiter} holds back until it is its turn. */
final class WaitingFork implements Side, AutoCloseable {
    private static final int RECENT = 16;

    private record Reading(
            double cost, double bytes, double operations, double threads, double busyWaiting, double cpu) {}

    private final HostedJar jar;
    private final HostedJar.Case chosen;
    private final ServerSocket server;
    private final List<Reading> readings = new ArrayList<>();
    private int firstCounted;
    private long turnBegan;
    private long nanosInTurns;
    private Socket socket = new Socket();
    private BufferedReader replies = new BufferedReader(java.io.Reader.nullReader());

    WaitingFork(HostedJar jar, String id, Duration turn) throws IOException {
        this.jar = jar;
        chosen = jar.get(id);
        server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
        server.setSoTimeout(50);
        jar.fork(id, jar.jvms.order, turn.toMillis(), server.getLocalPort());
    }

    /** Waits until the fork is ready, and gives its process id. */
    long connect() throws IOException {
        long deadline = System.nanoTime() + HostedJar.PATIENCE.toNanos();
        while (!socket.isConnected()) {
            try {
                socket = server.accept();
            } catch (SocketTimeoutException notYet) {
                if (jar.hasEnded() || System.nanoTime() > deadline) {
                    throw ended();
                }
            }
        }
        socket.setTcpNoDelay(true);
        socket.setSoTimeout((int) HostedJar.PATIENCE.toMillis());
        replies = new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8));
        return Long.parseLong(line());
    }

    private Sampler.Failure ended() {
        jar.result();
        return new Sampler.Failure("the " + jar.role + " ended early");
    }

    private String line() {
        try {
            return Optional.ofNullable(replies.readLine()).orElseThrow(this::ended);
        } catch (SocketTimeoutException e) {
            throw new Child.Lost(true, "the " + jar.role + " never returned");
        } catch (IOException e) {
            throw ended();
        }
    }

    private void send(int order) {
        try {
            socket.getOutputStream().write(order);
        } catch (IOException e) {
            throw ended();
        }
    }

    @Override
    public void begin() {
        turnBegan = System.nanoTime();
        send(Waiter.GO);
    }

    @Override
    public Slice end() {
        double[] figures = Arrays.stream(line().split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        nanosInTurns += System.nanoTime() - turnBegan;
        readings.add(new Reading(chosen.cost(figures[0]), figures[2], figures[3], figures[4], figures[5], figures[6]));
        return new Slice(chosen.cost(figures[0]), figures[1]);
    }

    private double recent(ToDoubleFunction<Reading> figure) {
        return Statistics.median(readings.subList(Math.max(0, readings.size() - RECENT), readings.size()).stream()
                .mapToDouble(figure)
                .toArray());
    }

    /** The turns from now on make up the totals. */
    void beginTotals() {
        firstCounted = readings.size();
        nanosInTurns = 0;
    }

    Duration timeInTurns() {
        return Duration.ofNanos(nanosInTurns);
    }

    private double total(ToDoubleFunction<Reading> figure) {
        return readings.stream().skip(firstCounted).mapToDouble(figure).sum();
    }

    /** The processor's time for an operation, which a neighbour's load hardly moves. It includes the set-up's. */
    double processorTime() {
        return total(Reading::cpu) / total(Reading::operations);
    }

    /** JMH's own cost of an operation, with no turn left out. */
    double meanCost() {
        return total(reading -> reading.cost * reading.operations) / total(Reading::operations);
    }

    boolean worksOnOneThread() {
        return chosen.subject().threads() == 1 && recent(Reading::threads) <= 1;
    }

    /** Whether threads of its own ran on during the other side's turns. */
    boolean worksOutOfTurn() {
        return recent(Reading::busyWaiting) > 0.1;
    }

    /** Ends the turns. One long iteration is left. */
    void leaveTurns() {
        send('s');
        end();
    }

    void runLastIteration() {
        begin();
        end();
    }

    /**
     * After the long iteration: the factor between its cost and a turn's. The processor's time must agree with the clock's,
     * since a busy machine interrupts long iterations more often than short ones.
     */
    double distortion() {
        Reading last = readings.get(readings.size() - 1);
        double byClock = last.cost / recent(Reading::cost);
        double byCpu = last.cpu / last.operations / recent(reading -> reading.cpu / reading.operations);
        return Math.max(Math.min(byClock, byCpu), 1 / Math.max(byClock, byCpu));
    }

    /** After the long iteration. What it allocated beyond a short one leaves out JMH's own bytes, and the set-up's. */
    double bytesPerOperation() {
        Reading last = readings.get(readings.size() - 1);
        double operations = recent(Reading::operations);
        return last.operations > 2 * operations
                ? Math.max(0, (last.bytes - recent(Reading::bytes)) / (last.operations - operations))
                : recent(reading -> reading.bytes / reading.operations);
    }

    @Override
    public void close() throws IOException {
        socket.close();
        server.close();
    }
}
