package org.prepago.tools.rig.suite;

import static org.prepago.tools.rig.suite.Vendor.GOOD;

import java.util.ArrayList;
import java.util.List;
import org.prepago.protocol.sts.KeyChange;

/** A firmware often has a variable and a flag for each section, so each in turn is the one that waits. */
record PendingSectionCases(StsVendor vendor) {
    void write() {
        for (int place = 0; place < KeyChange.sectionCount(vendor.cipher); place++) {
            timesOut(place);
            survives(Rule.KEY_CHANGE_TIME_OUT, place, "that is forgotten too soon", "advance 599s");
            survives(Rule.POWER_CUT, place, "that is kept only in RAM", "power off", "power on");
        }
        timesOutAgain();
        changesInARow();
    }

    private Sequence begin(Rule rule, String variant) {
        // Late in a minute, where a timer that counts whole minutes is furthest out.
        return vendor.begin(rule, variant).after("advance 59s");
    }

    private void timesOut(int place) {
        Sequence meter = begin(Rule.KEY_CHANGE_TIME_OUT, "section-" + (place + 1) + "-goes");
        TestKey next = vendor.next();
        List<String> others = new ArrayList<>(vendor.key().changeTo(next));
        String waiting = others.remove(place);
        meter.takesSection(waiting, GOOD)
                .after("advance 600s")
                .takesSections(others, "a late section that is refused")
                .adds(vendor.credit(1), 1, "a section " + (place + 1) + " that is still held after exactly 10 minutes")
                .takesSection(waiting, GOOD);
        vendor.use(next);
        meter.adds(vendor.credit(1), 1, "a late section that is dropped with the stale one");
    }

    private void timesOutAgain() {
        Sequence meter = begin(Rule.KEY_CHANGE_TIME_OUT, "again").takesSections(vendor.changeTo(vendor.next()), GOOD);
        List<String> sections = vendor.key().changeTo(vendor.next());
        meter.takesSection(sections.get(0), GOOD)
                .after("advance 11m")
                .takesSections(sections.subList(1, sections.size()), GOOD)
                .adds(vendor.credit(1), 1, "a time-out that works only for the first key change")
                .after("advance 11m")
                .takesSection(sections.get(0), GOOD)
                .adds(vendor.credit(1), 1, "a time-out that works only once");
    }

    private void survives(Rule rule, int place, String fault, String... commands) {
        Sequence meter = begin(rule, "section-" + (place + 1) + "-stays");
        List<String> others = new ArrayList<>(vendor.changeTo(vendor.next()));
        meter.takesSection(others.remove(place), GOOD)
                .after(commands)
                .takesSections(others, GOOD)
                .adds(vendor.credit(1), 1, "a section " + (place + 1) + " " + fault);
    }

    /** Keys are often saved in two slots by turns, and the first change uses only one of them. */
    private void changesInARow() {
        Sequence meter = vendor.begin(Rule.POWER_CUT, "changes-in-a-row");
        for (int changes : new int[] {1, 1, 1, 2}) {
            for (int i = 0; i < changes; i++) {
                meter.takesSections(vendor.changeTo(vendor.next()), "a key that cannot be changed again");
            }
            meter.afterPowerCut().adds(vendor.credit(1), 1, "an earlier key that comes back from flash");
        }
    }
}
