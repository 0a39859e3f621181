package org.prepago.tools.rig.report;

import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.prepago.tools.rig.replay.Result;
import org.prepago.tools.rig.report.RuleResult.Status;

/**
 * One page that says whether a device passed, rule by rule. It has no script, and loads nothing.
 *
 * @param facts about the run, by their headings
 * @param files the cases that name no rule
 */
public record HtmlReport(Map<String, String> facts, List<RuleResult> rules, List<RuleResult> files) {
    public static final int MOST_FAILURES_A_RULE = 3;

    public static String text(Map<String, String> facts, List<Result> results) {
        HtmlReport report =
                new HtmlReport(facts, sorted(RuleResult.byRule(results)), sorted(RuleResult.withoutRule(results)));
        StringOutput page = new StringOutput();
        TemplateEngine.createPrecompiled(
                        null,
                        ContentType.Html,
                        HtmlReport.class.getClassLoader(),
                        "org.prepago.tools.rig.report.templates")
                .render("report.jte", report, page);
        return page.toString();
    }

    private static List<RuleResult> sorted(List<RuleResult> groups) {
        return groups.stream().sorted(Comparator.comparing(RuleResult::status)).toList();
    }

    public List<RuleResult> failures() {
        return Stream.concat(rules.stream(), files.stream())
                .filter(group -> group.status() == Status.FAILED)
                .toList();
    }

    public long rules(Status status) {
        return rules.stream().filter(rule -> rule.status() == status).count();
    }
}
