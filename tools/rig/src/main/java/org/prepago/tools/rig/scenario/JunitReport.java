package org.prepago.tools.rig.scenario;

import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.prepago.meter.scenario.Outcome;
import org.prepago.tools.client.io.UsageException;

/** Writes outcomes in the JUnit XML that CI servers read: a test suite for each distinct {@link Outcome#suite}. */
public final class JunitReport {
    private final XMLStreamWriter xml;

    private JunitReport(XMLStreamWriter xml) {
        this.xml = xml;
    }

    /** A test, with the reason if it was skipped. */
    public record Entry(Outcome outcome, Optional<String> skipped) {}

    /** @throws UsageException if the file cannot be written */
    public static void write(Path file, List<Outcome> outcomes) {
        WholeFile.write(
                file,
                text(outcomes.stream()
                        .map(outcome -> new Entry(outcome, Optional.empty()))
                        .toList()));
    }

    public static String text(List<Entry> entries) {
        StringWriter text = new StringWriter();
        try {
            new JunitReport(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).document(entries);
        } catch (XMLStreamException e) {
            throw new IllegalStateException("text in memory cannot fail", e);
        }
        return text + "\n";
    }

    private void document(List<Entry> entries) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        open(0, "testsuites");
        totals(entries);
        Map<String, List<Entry>> suites = entries.stream()
                .collect(Collectors.groupingBy(
                        entry -> entry.outcome().suite(), LinkedHashMap::new, Collectors.toList()));
        for (Map.Entry<String, List<Entry>> suite : suites.entrySet()) {
            open(1, "testsuite");
            attribute("name", suite.getKey());
            totals(suite.getValue());
            for (Entry entry : suite.getValue()) {
                testCase(entry.outcome(), entry.skipped());
            }
            close(1);
        }
        close(0);
        xml.close();
    }

    private void testCase(Outcome outcome, Optional<String> skipped) throws XMLStreamException {
        open(2, "testcase");
        attribute("classname", outcome.suite());
        attribute("name", outcome.name());
        attribute("time", seconds(outcome.took()));
        if (skipped.isPresent()) {
            xml.writeEmptyElement("skipped");
            attribute("message", skipped.get());
        }
        if (outcome.passed()) {
            xml.writeEndElement();
            return;
        }
        boolean broke = !outcome.errors().isEmpty();
        open(3, broke ? "error" : "failure");
        attribute("message", (broke ? outcome.errors() : outcome.failures()).get(0));
        for (List<String> messages : List.of(outcome.failures(), outcome.errors())) {
            for (String message : messages) {
                xml.writeCharacters(legal(message) + "\n");
            }
        }
        xml.writeEndElement();
        close(2);
    }

    private void totals(List<Entry> entries) throws XMLStreamException {
        List<Outcome> outcomes = entries.stream().map(Entry::outcome).toList();
        long errors = outcomes.stream().filter(each -> !each.errors().isEmpty()).count();
        long unpassed = outcomes.stream().filter(each -> !each.passed()).count();
        attribute("tests", Integer.toString(outcomes.size()));
        attribute("failures", Long.toString(unpassed - errors));
        attribute("errors", Long.toString(errors));
        attribute(
                "skipped",
                Long.toString(entries.stream()
                        .filter(each -> each.skipped().isPresent())
                        .count()));
        attribute("time", seconds(outcomes.stream().map(Outcome::took).reduce(Duration.ZERO, Duration::plus)));
    }

    private void open(int depth, String element) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeStartElement(element);
    }

    private void close(int depth) throws XMLStreamException {
        xml.writeCharacters("\n" + "  ".repeat(depth));
        xml.writeEndElement();
    }

    private void attribute(String name, String value) throws XMLStreamException {
        xml.writeAttribute(name, legal(value));
    }

    /** XML cannot hold control characters, even escaped. */
    private static String legal(String text) {
        return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " ");
    }

    private static String seconds(Duration time) {
        return BigDecimal.valueOf(time.toMillis(), 3).toPlainString();
    }
}
