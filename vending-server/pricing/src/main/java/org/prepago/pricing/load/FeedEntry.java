package org.prepago.pricing.load;

import java.io.Reader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.prepago.pricing.text.TextException;
import org.prepago.pricing.text.Texts;

/** One resource of a Green Button feed, with the Atom links that tie it to the others. */
final class FeedEntry {
    private static final int MOST_ENTRIES = 200_000;
    private static final Set<String> RESOURCES =
            Set.of("ReadingType", "MeterReading", "IntervalBlock", "LocalTimeParameters");
    private static final Set<String> FIELDS = Set.of(
            "uom",
            "powerOfTenMultiplier",
            "flowDirection",
            "accumulationBehaviour",
            "intervalLength",
            "commodity",
            "tzOffset",
            "dstOffset",
            "dstStartRule",
            "dstEndRule");

    private String resource = "";
    private final Map<String, List<String>> links = new HashMap<>();
    private final Map<String, String> fields = new HashMap<>();
    private final List<Reading> readings = new ArrayList<>();

    /** An IntervalReading, still as text. What it lacks is empty. */
    record Reading(int line, String start, String duration, String value) {}

    /** Streams a feed. It never fetches a DTD or an entity. */
    static List<FeedEntry> readAll(Reader text) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty("jdk.xml.maxElementDepth", 100);
        try {
            return readAll(factory.createXMLStreamReader(text));
        } catch (XMLStreamException problem) {
            String cause = String.valueOf(problem.getMessage()).replaceFirst("(?s).*Message: ", "");
            String line = problem.getLocation() == null
                    ? ""
                    : "line " + problem.getLocation().getLineNumber() + ": ";
            throw new TextException(line + "not valid XML: " + Texts.printable(cause));
        }
    }

    String resource() {
        return resource;
    }

    List<String> links(String relation) {
        return links.getOrDefault(relation, List.of());
    }

    String field(String name, String otherwise) {
        return fields.getOrDefault(name, otherwise);
    }

    List<Reading> readings() {
        return readings;
    }

    private static List<FeedEntry> readAll(XMLStreamReader xml) throws XMLStreamException {
        List<FeedEntry> entries = new ArrayList<>(List.of(new FeedEntry()));
        int readings = 0;
        while (xml.hasNext()) {
            if (xml.next() != XMLStreamConstants.START_ELEMENT) {
                continue;
            }
            String name = xml.getLocalName();
            FeedEntry entry = entries.get(entries.size() - 1);
            boolean another = RESOURCES.contains(name) && !entry.resource.isEmpty() && !entry.resource.equals(name);
            if (name.equals("entry") || another) {
                entry = new FeedEntry();
                entries.add(entry);
            }
            if (entries.size() > MOST_ENTRIES) {
                throw new TextException("it holds more than the limit of " + MOST_ENTRIES + " entries");
            }
            if (name.equals("IntervalReading")) {
                SeriesBuilder.checkCount(++readings);
                entry.readings.add(reading(xml));
            } else {
                entry.take(name, xml);
            }
        }
        return entries;
    }

    private void take(String name, XMLStreamReader xml) throws XMLStreamException {
        if (RESOURCES.contains(name)) {
            resource = name;
        } else if (FIELDS.contains(name)) {
            fields.putIfAbsent(name, xml.getElementText().strip());
        } else if (name.equals("link")) {
            links.computeIfAbsent(attribute(xml, "rel"), relation -> new ArrayList<>())
                    .add(attribute(xml, "href"));
        }
    }

    private static String attribute(XMLStreamReader xml, String name) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
    }

    private static Reading reading(XMLStreamReader xml) throws XMLStreamException {
        int line = xml.getLocation().getLineNumber();
        Map<String, String> parts = new HashMap<>(Map.of("start", "", "duration", "", "value", ""));
        while (xml.next() != XMLStreamConstants.END_ELEMENT
                || !xml.getLocalName().equals("IntervalReading")) {
            if (xml.isStartElement() && parts.containsKey(xml.getLocalName())) {
                parts.put(xml.getLocalName(), xml.getElementText().strip());
            }
        }
        return new Reading(
                line,
                parts.getOrDefault("start", ""),
                parts.getOrDefault("duration", ""),
                parts.getOrDefault("value", ""));
    }
}
