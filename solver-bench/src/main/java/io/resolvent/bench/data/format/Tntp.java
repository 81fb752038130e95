package io.resolvent.bench.data.format;

import io.resolvent.bench.data.Documents;
import io.resolvent.bench.data.Limits;
import io.resolvent.bench.data.Network;
import io.resolvent.bench.data.text.Numbers;
import io.resolvent.bench.support.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the two files of the Transportation Networks for Research: links, and trips. Tolls and lengths are not costs here. */
public final class Tntp {
    private static final Pattern TAG = Pattern.compile("<([^>]+)>(.*)");
    /** From, to, capacity, length, free-flow time, B and power. Speed, toll and type may follow. */
    private static final int LINK_FIELDS = 7;

    private final Path file;
    private final Map<String, String> tags = new HashMap<>();
    private final Map<Integer, String> lines = new LinkedHashMap<>();
    private int line;

    private Tntp(Path file) {
        this.file = file;
        for (String text : Documents.text(file).lines().map(String::strip).toList()) {
            line++;
            Matcher tag = TAG.matcher(text);
            if (tag.matches()) {
                tags.put(tag.group(1).toUpperCase(Locale.ROOT), tag.group(2).strip());
            } else if (!text.isEmpty() && !text.startsWith("~")) {
                lines.put(line, text.split("~", 2)[0]);
            }
        }
    }

    public static Network read(Path links, Path trips) {
        Tntp net = new Tntp(links);
        int nodes = (int) net.tag("NUMBER OF NODES");
        Limits.requireSparse(links, nodes, nodes, 0);
        int firstThrough = net.tags.containsKey("FIRST THRU NODE") ? (int) net.tag("FIRST THRU NODE") - 1 : 0;
        return new Network(nodes, firstThrough, net.links(nodes), new Tntp(trips).trips(nodes));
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

    private int node(String text, int nodes) {
        double number = amount(text);
        if (number < 1 || number > nodes || number != Math.rint(number)) {
            throw fault(InputException.quote(text) + " is not a node from 1 to " + nodes);
        }
        return (int) number - 1;
    }

    private List<Network.Link> links(int nodes) {
        List<Network.Link> links = new ArrayList<>();
        lines.forEach((number, text) -> {
            line = number;
            String[] fields = text.split("[\\s;]+", 0);
            if (fields.length < LINK_FIELDS) {
                throw fault("a link needs " + LINK_FIELDS + " numbers, and this has " + fields.length);
            }
            Network.Link link = new Network.Link(
                    node(fields[0], nodes),
                    node(fields[1], nodes),
                    amount(fields[2]),
                    amount(fields[4]),
                    amount(fields[5]),
                    amount(fields[6]));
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

    private List<Network.Trip> trips(int nodes) {
        List<Network.Trip> trips = new ArrayList<>();
        int origin = -1;
        for (Map.Entry<Integer, String> entry : lines.entrySet()) {
            line = entry.getKey();
            if (entry.getValue().matches("(?i)origin.*")) {
                origin = node(entry.getValue().substring("origin".length()).strip(), nodes);
                continue;
            }
            for (String trip : entry.getValue().strip().split("\\s*;\\s*", 0)) {
                String[] sides = trip.split("\\s*:\\s*", -1);
                if (sides.length != 2 || origin < 0) {
                    throw fault("expected 'Origin N', and then 'DESTINATION : DEMAND;'");
                }
                trips.add(new Network.Trip(origin, node(sides[0], nodes), amount(sides[1])));
            }
        }
        double total = trips.stream().mapToDouble(Network.Trip::demand).sum();
        // Published totals are rounded, some to six digits.
        if (tags.containsKey("TOTAL OD FLOW") && Math.abs(total - tag("TOTAL OD FLOW")) > 1e-4 * total) {
            throw new InputException(
                    file,
                    "its trips add up to " + total + " where it promises " + tags.get("TOTAL OD FLOW")
                            + "; is it truncated?");
        }
        trips.removeIf(trip -> trip.demand() == 0 || trip.origin() == trip.destination());
        if (trips.isEmpty()) {
            throw new InputException(file, "it holds no trips");
        }
        return trips;
    }
}
