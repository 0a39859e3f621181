package org.prepago.tools.rig.scenario;

import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.prepago.meter.flash.PrivateFiles;
import org.prepago.meter.scenario.Outcome;
import org.prepago.tools.client.io.UsageException;

/** Writes outcomes in the JUnit XML that CI servers read: a test suite for each distinct {@link Outcome#suite}. */
public final class JunitReport {
    private final XMLStreamWriter xml;

    private JunitReport(XMLStreamWriter xml) {
        this.xml = xml;
    }

    /** @throws UsageException if the file cannot be written */
    public static void write(Path file, List<Outcome> outcomes) {
        try {
            Path folder = file.toAbsolutePath().getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.writeString(file, text(outcomes));
        } catch (IOException e) {
            throw new UsageException("cannot write " + file + ": " + PrivateFiles.reason(e));
        }
    }

    private static String text(List<Outcome> outcomes) {
        StringWriter text = new StringWriter();
        try {
            new JunitReport(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text)).document(outcomes);
        } catch (XMLStreamException e) {
            throw new IllegalStateException("text in memory cannot fail", e);
        }
        return text + "\n";
    }

    private void document(List<Outcome> outcomes) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        open(0, "testsuites");
        totals(outcomes);
        Map<String, List<Outcome>> suites = outcomes.stream()
                .collect(Collectors.groupingBy(Outcome::suite, LinkedHashMap::new, Collectors.toList()));
        for (Map.Entry<String, List<Outcome>> suite : suites.entrySet()) {
            open(1, "testsuite");
            attribute("name", suite.getKey());
            totals(suite.getValue());
            for (Outcome outcome : suite.getValue()) {
                testCase(outcome);
            }
            close(1);
        }
        close(0);
        xml.close();
    }

    private void testCase(Outcome outcome) throws XMLStreamException {
        open(2, "testcase");
        attribute("classname", outcome.suite());
        attribute("name", outcome.name());
        attribute("time", seconds(outcome.took()));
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

    private void totals(List<Outcome> outcomes) throws XMLStreamException {
        long errors = outcomes.stream().filter(each -> !each.errors().isEmpty()).count();
        long unpassed = outcomes.stream().filter(each -> !each.passed()).count();
        attribute("tests", Integer.toString(outcomes.size()));
        attribute("failures", Long.toString(unpassed - errors));
        attribute("errors", Long.toString(errors));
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
