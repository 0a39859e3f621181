package org.prepago.pricing.urdb;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.DumperOptions;
import org.yaml.snakeyaml.DumperOptions.FlowStyle;
import org.yaml.snakeyaml.DumperOptions.ScalarStyle;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.Tag;
import org.yaml.snakeyaml.representer.Representer;
import org.yaml.snakeyaml.resolver.Resolver;

/** Builds and writes the parts of a tariff file. */
final class Yaml {
    private Yaml() {}

    /** A mapping that keeps its order, from keys and values in turn. */
    static Map<String, Object> map(Object... keysAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put(keysAndValues[i].toString(), keysAndValues[i + 1]);
        }
        return map;
    }

    /** One charge, or the sum of several. None is a charge of zero. */
    static Map<String, Object> sum(List<Map<String, Object>> charges) {
        return charges.isEmpty() ? map("fixed", "0") : charges.size() == 1 ? charges.get(0) : map("sum", charges);
    }

    /** The condition that the month is one of these. */
    static Object inMonths(Collection<Integer> months) {
        return map("any", months.stream().map(month -> "month = " + month).toList());
    }

    /** Empty sections are left out. */
    static String write(Map<String, Object> file) {
        file.values().removeIf(value -> value.equals(List.of()) || value.equals(Map.of()));
        DumperOptions options = new DumperOptions();
        options.setDefaultFlowStyle(FlowStyle.AUTO);
        options.setWidth(120);
        options.setDereferenceAliases(true);
        return new org.yaml.snakeyaml.Yaml(new PlainNumbers(options), options).dump(file);
    }

    /** Leaves numbers, which are held as text to stay exact, without quotes. */
    private static final class PlainNumbers extends Representer {
        private final Resolver resolver = new Resolver();

        PlainNumbers(DumperOptions options) {
            super(options);
        }

        @Override
        protected Node representScalar(Tag tag, String value) {
            return representScalar(tag, value, ScalarStyle.PLAIN);
        }

        @Override
        protected Node representScalar(Tag tag, String value, ScalarStyle style) {
            return super.representScalar(
                    resolver.resolve(org.yaml.snakeyaml.nodes.NodeId.scalar, value, true), value, style);
        }
    }
}
