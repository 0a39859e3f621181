import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Fails if a test was skipped, unless for want of the public files that may not be redistributed. */
final class NoSkips {
    private static final String EXCUSE = "outside files are absent";

    private NoSkips() {}

    public static void main(String[] arguments) throws Exception {
        List<Path> reports;
        try (Stream<Path> files = Files.walk(Path.of("."), 5)) {
            reports = files.filter(file -> file.toString().matches(".*-reports.TEST-.*\\.xml")).toList();
        }
        boolean failed = reports.isEmpty();
        for (Path report : reports) {
            NodeList skips = DocumentBuilderFactory.newInstance()
                    .newDocumentBuilder()
                    .parse(report.toFile())
                    .getElementsByTagName("skipped");
            for (int i = 0; i < skips.getLength(); i++) {
                Element skip = (Element) skips.item(i);
                Element test = (Element) skip.getParentNode();
                String why = (skip.getAttribute("message") + " " + skip.getTextContent()).strip();
                if (why.contains(EXCUSE)) continue;
                failed = true;
                System.out.println("Skipped: " + test.getAttribute("classname") + " " + test.getAttribute("name")
                        + ": " + why.lines().findFirst().orElse(""));
            }
        }
        System.out.println(failed ? "Every test must run here." : "No test was skipped for want of a program.");
        System.exit(failed ? 1 : 0);
    }
}
