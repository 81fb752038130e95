package io.resolvent.bench.gate.build;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.w3c.dom.Element;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * What the gate needs to know of a pom.xml.
 *
 * @param modules the profile that adds each, which is empty for one that is always built
 * @param needs the artifacts of its dependencies, and its parent's
 * @param jmhProfiles those that bring JMH
 * @param packsItsLibraries whether it makes one jar of everything, without a profile
 */
record Pom(
        Path file,
        String artifact,
        Map<Path, String> modules,
        Set<String> needs,
        List<String> jmhProfiles,
        boolean packsItsLibraries) {
    /** Nothing for a file that Maven could not read either. */
    static Optional<Pom> read(Path file) {
        try {
            DocumentBuilderFactory parsers = DocumentBuilderFactory.newInstance();
            parsers.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
            DocumentBuilder parser = parsers.newDocumentBuilder();
            parser.setErrorHandler(new DefaultHandler());
            return Optional.of(of(file, parser.parse(file.toFile()).getDocumentElement()));
        } catch (IOException | SAXException | ParserConfigurationException unreadable) {
            return Optional.empty();
        }
    }

    private static Pom of(Path file, Element project) {
        Map<Path, String> modules = new LinkedHashMap<>();
        Set<String> needs = texts(project, "parent", "artifactId").collect(Collectors.toCollection(LinkedHashSet::new));
        List<String> jmhProfiles = new ArrayList<>();
        for (Element part : Stream.concat(Stream.of(project), below(project, "profiles", "profile"))
                .toList()) {
            String profile =
                    part.equals(project) ? "" : texts(part, "id").findFirst().orElse("");
            texts(part, "modules", "module")
                    .map(file::resolveSibling)
                    .forEach(module -> modules.putIfAbsent(
                            (Files.isDirectory(module) ? module.resolve("pom.xml") : module).normalize(), profile));
            texts(part, "dependencies", "dependency", "artifactId").forEach(needs::add);
            if (!profile.isEmpty() && part.getTextContent().matches("(?s).*jmh-(core|generator).*")) {
                jmhProfiles.add(profile);
            }
        }
        boolean packs = texts(project, "build", "plugins", "plugin", "artifactId")
                .anyMatch(plugin -> plugin.matches("maven-(shade|assembly)-plugin"));
        return new Pom(file, texts(project, "artifactId").findFirst().orElse(""), modules, needs, jmhProfiles, packs);
    }

    private static Stream<Element> below(Element element, String... path) {
        Stream<Element> found = Stream.of(element);
        for (String name : path) {
            found = found.flatMap(
                            parent -> IntStream.range(0, parent.getChildNodes().getLength())
                                    .mapToObj(parent.getChildNodes()::item))
                    .filter(child -> child.getNodeName().equals(name))
                    .map(Element.class::cast);
        }
        return found;
    }

    private static Stream<String> texts(Element element, String... path) {
        return below(element, path).map(found -> found.getTextContent().strip());
    }

    Path folder() {
        return file.resolveSibling("");
    }
}
