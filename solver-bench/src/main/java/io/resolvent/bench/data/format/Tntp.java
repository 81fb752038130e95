package io.resolvent.bench.data.format;

import io.resolvent.bench.data.container.Documents;
import io.resolvent.bench.data.container.Encoding;
import io.resolvent.bench.data.values.Network;
import io.resolvent.bench.data.values.Numbers;
import io.resolvent.bench.support.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Reads the two files of the Transportation Networks for Research: links, and trips.  */
public final class Tntp {
    private static final Pattern TAG = Pattern.compile("<([^>]+)>(.*)");
    /** From, to, capacity, length, free-flow time, B and power. Speed, toll and type may follow. */
    private static final int LINK_FIELDS = 7;

    private static final int TOLL_FIELD = 8;

    private final Path file;
    private final Map<String, String> tags = new HashMap<>();
    private final Map<Integer, String> lines = new LinkedHashMap<>();
    private int line;

    private Tntp(Path file, Encoding encoding) {
        this.file = file;
        for (String text :
                Documents.text(file, encoding).lines().map(String::strip).toList()) {
            line++;
            Matcher tag = TAG.matcher(text);
            if (tag.matches()) {
                tags.put(
                        tag.group(1).strip().replaceAll("[\\s_]+", " ").toUpperCase(Locale.ROOT),
                        tag.group(2).strip());
            } else if (!text.isEmpty() && !text.startsWith("~")) {
                lines.put(line, text.split("~", 2)[0]);
            }
        }
    }

    /** A weight that is not given is the factor in either file's metadata, or 0. */
    public static Network read(
            Path links, Path trips, Encoding encoding, OptionalDouble tollWeight, OptionalDouble distanceWeight) {
        Tntp net = new Tntp(links, encoding);
        long[] numbers = net.numbers();
        if (numbers.length > net.tag("NUMBER OF NODES")) {
            throw new InputException(
                    links,
                    "its links join " + numbers.length + " nodes where it promises " + net.tags.get("NUMBER OF NODES"));
        }
        Tntp demand = new Tntp(trips, encoding);
        double firstThrough = net.tagOrZero("FIRST THRU NODE");
        return new Network(
                numbers,
                (int) Arrays.stream(numbers)
                        .filter(number -> number < firstThrough)
                        .count(),
                net.links(
                        numbers,
                        tollWeight.orElseGet(() -> net.factor("TOLL FACTOR", demand)),
                        distanceWeight.orElseGet(() -> net.factor("DISTANCE FACTOR", demand))),
                demand.trips(numbers));
    }

    private double factor(String name, Tntp other) {
        if (tags.containsKey(name) && other.tags.containsKey(name) && tag(name) != other.tag(name)) {
            throw new InputException(
                    other.file,
                    "its <" + name
                            + "> differs from that of the links' file; choose one with --toll-weight or --distance-weight");
        }
        return tags.containsKey(name) ? tag(name) : other.tagOrZero(name);
    }

    private double tagOrZero(String name) {
        return tags.containsKey(name) ? tag(name) : 0;
    }

    private double tag(String name) {
        double value = new Numbers('.').parse(tags.getOrDefault(name, ""));
        if (!(value >= 0)) {
            throw new InputException(file, "it has no number after <" + name + ">, as this kind of TNTP file must");
        }
        return value;
    }

    private InputException fault(String cause) {
        return new InputException(file, "line " + line + ": " + cause);
    }

    private double amount(String text) {
        double value = new Numbers('.').parse(text);
        if (!(value >= 0)) {
            throw fault(InputException.quote(text) + " is not a number of 0 or more");
        }
        return value;
    }

    private long number(String text) {
        double number = amount(text);
        if (number < 1 || number != (long) number) {
            throw fault(InputException.quote(text) + " is not a node's number, which is whole and 1 or more");
        }
        return (long) number;
    }

    private int node(long number, long[] numbers) {
        int node = Arrays.binarySearch(numbers, number);
        if (node < 0) {
            throw fault("no link joins node " + number);
        }
        return node;
    }

    private String[] fields(int at) {
        line = at;
        String[] fields = lines.getOrDefault(at, "").split("[\\s;]+", 0);
        if (fields.length < LINK_FIELDS) {
            throw fault("a link needs " + LINK_FIELDS + " numbers, and this has " + fields.length);
        }
        return fields;
    }

    /** Those of the nodes that links join, in order. They need not run from 1 to the count. */
    private long[] numbers() {
        return lines.keySet().stream()
                .map(this::fields)
                .flatMapToLong(fields -> LongStream.of(number(fields[0]), number(fields[1])))
                .distinct()
                .sorted()
                .toArray();
    }

    private List<Network.Link> links(long[] numbers, double tollWeight, double distanceWeight) {
        List<Network.Link> links = new ArrayList<>();
        lines.keySet().forEach(at -> {
            String[] fields = fields(at);
            if (tollWeight > 0 && fields.length <= TOLL_FIELD) {
                throw fault("tolls have a weight, and this link has no toll");
            }
            double charge = (tollWeight > 0 ? tollWeight * amount(fields[TOLL_FIELD]) : 0)
                    + (distanceWeight > 0 ? distanceWeight * amount(fields[3]) : 0);
            Network.Link link = new Network.Link(
                    node(number(fields[0]), numbers),
                    node(number(fields[1]), numbers),
                    amount(fields[2]),
                    amount(fields[4]),
                    amount(fields[5]),
                    amount(fields[6]),
                    charge);
            if (link.capacity() == 0 && link.b() > 0) {
                throw fault("a link that can be congested needs a capacity");
            }
            links.add(link);
        });
        if (links.size() != tag("NUMBER OF LINKS")) {
            throw new InputException(
                    file,
                    "it has " + links.size() + " links where it promises " + tags.get("NUMBER OF LINKS")
                            + "; is it truncated?");
        }
        return links;
    }

    private List<Network.Trip> trips(long[] numbers) {
        List<Network.Trip> trips = new ArrayList<>();
        long origin = -1;
        double total = 0;
        for (Map.Entry<Integer, String> entry : lines.entrySet()) {
            line = entry.getKey();
            if (entry.getValue().matches("(?i)origin.*")) {
                origin = number(entry.getValue().substring("origin".length()).strip());
                continue;
            }
            for (String trip : entry.getValue().strip().split("\\s*;\\s*", 0)) {
                String[] sides = trip.split("\\s*:\\s*", -1);
                if (sides.length != 2 || origin < 0) {
                    throw fault("expected 'Origin N', and then 'DESTINATION : DEMAND;'");
                }
                double demand = amount(sides[1]);
                total += demand;
                if (number(sides[0]) != origin && demand > 0) {
                    trips.add(new Network.Trip(node(origin, numbers), node(number(sides[0]), numbers), demand));
                }
            }
        }

        // Published totals are rounded, some to six digits.
        if (tags.containsKey("TOTAL OD FLOW") && Math.abs(total - tag("TOTAL OD FLOW")) > 1e-4 * total) {
            throw new InputException(
                    file,
                    "its trips add up to " + total + " where it promises " + tags.get("TOTAL OD FLOW")
                            + "; is it truncated?");
        }

        if (trips.isEmpty()) {
            throw new InputException(file, "it holds no trips");
        }
        return trips;
    }
}
