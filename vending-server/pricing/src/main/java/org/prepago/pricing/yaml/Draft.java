package org.prepago.pricing.yaml;

import java.io.StringReader;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeId;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.representer.Representer;
import org.yaml.snakeyaml.resolver.Resolver;

/** A mapping of a YAML document that can be changed and written out. Values keep their spelling; comments are lost. */
public final class Draft {
    private static final Resolver RESOLVER = new Resolver();

    private final MappingNode mapping;

    private Draft(MappingNode mapping) {
        this.mapping = mapping;
    }

    /** @param text a mapping that {@link YamlReader} has read, and so one within its limits */
    public static Draft of(String text) {
        // The copy spells aliases out, so that a change in one place shows nowhere else.
        return new Draft((MappingNode) copy(yaml().compose(new StringReader(text))));
    }

    /** A field's single value, or the empty string. */
    public String text(String key) {
        return find(key).orElse(null) instanceof ScalarNode scalar
                ? scalar.getValue().strip()
                : "";
    }

    /** The mappings in a field's list, or the one that stands for a list of itself. */
    public List<Draft> elements(String key) {
        return find(key).stream().flatMap(Draft::mappingsIn).toList();
    }

    /** This mapping, and all those within it. */
    public Stream<Draft> all() {
        return Stream.concat(
                Stream.of(this),
                mapping.getValue().stream()
                        .flatMap(field -> mappingsIn(field.getValueNode()))
                        .flatMap(Draft::all));
    }

    /** Whether both stand for one place in the document. */
    public boolean isSame(Draft other) {
        return mapping.equals(other.mapping);
    }

    public void set(String key, String value) {
        put(key, scalar(value));
    }

    /** Gives the copy. */
    public Draft appendCopyOfLast(String key) {
        List<Node> elements = new ArrayList<>(
                elements(key).stream().map(draft -> draft.mapping).toList());
        MappingNode last = (MappingNode) copy(elements.get(elements.size() - 1));
        elements.add(last);
        put(key, new SequenceNode(Tag.SEQ, elements, DumperOptions.FlowStyle.BLOCK));
        return new Draft(last);
    }

    public String write() {
        StringWriter text = new StringWriter();
        yaml().serialize(mapping, text);
        return text.toString();
    }

    /** A new single value goes before the first list, where a reader will see it. */
    private void put(String key, Node value) {
        List<NodeTuple> fields = mapping.getValue();
        int place = 0;
        while (place < fields.size() && !(fields.get(place).getValueNode() instanceof SequenceNode)) {
            place++;
        }
        for (int i = 0; i < fields.size(); i++) {
            if (isNamed(fields.get(i), key)) {
                fields.set(i, new NodeTuple(scalar(key), value));
                return;
            }
        }
        fields.add(place, new NodeTuple(scalar(key), value));
    }

    private Optional<Node> find(String key) {
        return mapping.getValue().stream()
                .filter(field -> isNamed(field, key))
                .map(NodeTuple::getValueNode)
                .findFirst();
    }

    private static boolean isNamed(NodeTuple field, String key) {
        return field.getKeyNode() instanceof ScalarNode name && name.getValue().equals(key);
    }

    private static Stream<Draft> mappingsIn(Node node) {
        if (node instanceof SequenceNode list) {
            return list.getValue().stream().flatMap(Draft::mappingsIn);
        }
        return node instanceof MappingNode one ? Stream.of(new Draft(one)) : Stream.empty();
    }

    private static Node copy(Node node) {
        if (node instanceof SequenceNode list) {
            return new SequenceNode(
                    list.getTag(), list.getValue().stream().map(Draft::copy).toList(), list.getFlowStyle());
        }
        if (node instanceof MappingNode fields) {
            List<NodeTuple> copies = new ArrayList<>();
            fields.getValue()
                    .forEach(field -> copies.add(new NodeTuple(copy(field.getKeyNode()), copy(field.getValueNode()))));
            return new MappingNode(fields.getTag(), copies, fields.getFlowStyle());
        }
        ScalarNode scalar = (ScalarNode) node;
        return new ScalarNode(scalar.getTag(), scalar.getValue(), null, null, scalar.getScalarStyle());
    }

    private static Node scalar(String value) {
        return new ScalarNode(
                RESOLVER.resolve(NodeId.scalar, value, true), value, null, null, DumperOptions.ScalarStyle.PLAIN);
    }

    private static Yaml yaml() {
        LoaderOptions reading = new LoaderOptions();
        reading.setMaxAliasesForCollections(1000);
        DumperOptions writing = new DumperOptions();
        writing.setWidth(120);
        writing.setIndicatorIndent(2);
        writing.setIndentWithIndicator(true);
        return new Yaml(new SafeConstructor(reading), new Representer(writing), writing, reading);
    }
}
