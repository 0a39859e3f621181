package org.prepago.tools.rig.suite;

import static org.prepago.tools.rig.suite.Vendor.GOOD;

import java.util.List;
import java.util.stream.Stream;

/** A token on its way through the keys, and its answer on the display. */
record KeypadCases(Vendor vendor) {
    void write() {
        entry();
        lostUnit();
        answers();
        history();
    }

    private void entry() {
        Sequence meter = vendor.begin(Rule.KEYPAD_ENTRY, "");
        pressed(meter, 1, "a last digit that does not submit the token");

        String token = vendor.credit(10);
        String head = "press " + token.substring(0, 4);
        String tail = "press " + token.substring(4);
        meter.after(head + "77 back", "advance 1s", "press back", "advance 29s")
                .leaving(20)
                .sends(tail, "accepted", "a slow Backspace that clears all, or an entry that is dropped early");
        pressed(meter.after("press 1234 back back"), 3, "two quick Backspaces that do not clear all");
        pressed(meter.after("press back", "press 1234", "advance 30s"), 4, "an entry that is never dropped");
        pressed(meter.after("press 1234").afterPowerCut(), 5, "an entry that outlasts a power cut");
        meter.sends("press 1234 enter", "invalid", "Enter that does not submit");
        pressed(meter, 6, "digits that are left over from a short entry");

        String untouched = vendor.credit(10);
        meter.after("power off")
                .sends("press " + untouched, "no-power", "keys that work with the mains off")
                .after("power on")
                .adds(untouched, 10, GOOD);
    }

    private void pressed(Sequence meter, int kwh, String catches) {
        meter.leaving(kwh * 10L).sends("press " + vendor.credit(10), "accepted", catches);
    }

    private void lostUnit() {
        Sequence meter = vendor.begin(Rule.KEYPAD_ENTRY, "lost-unit");
        String token = vendor.credit(10);
        meter.after("fault unit lost")
                .answers(token, "no-link", "a token from an indoor unit that cannot reach the meter")
                .after("fault unit ok")
                .adds(token, 10, "a token that is used up on the way");
    }

    private void answers() {
        Sequence meter = vendor.begin(Rule.ANSWER_SHOWN, "", "register_kwh=50");
        String token = vendor.credit(200);
        String catches = "an answer that is not shown";
        meter.expecting("display~AccEPt")
                .adds(token, 200, catches)
                .expecting("display~USEd")
                .answers(token, "used", catches)
                .expecting("display~FULL")
                .answers(vendor.credit(400), "overflow", catches)
                .expecting("display~rEJEct")
                .answers(vendor.wrong(), "invalid", catches)
                .after("advance 9s")
                .shows("display~rEJEct", "an answer that goes too soon")
                .after("advance 1s")
                .shows("display!~rEJEct", "an answer that stays")
                .after("press i002")
                .expecting("display~USEd")
                .sends("push " + token, "used", "an earlier message that hides a pushed token's answer");

        meter = vendor.begin(Rule.EVENT_LOG, "lock-out").needing(Feature.LOCK_OUT);
        for (String events : List.of("token", "token", "token,keypad-locked")) {
            meter.expecting("events=" + events)
                    .answers(vendor.wrong(), "invalid", "a wrong token or a lock that is not logged");
        }
    }

    private void history() {
        Sequence meter = vendor.begin(Rule.ANSWER_SHOWN, "history");
        List<String> tokens = Stream.generate(() -> vendor.credit(25)).limit(2).toList();
        tokens.forEach(token -> meter.adds(token, 25, GOOD));
        meter.answers(vendor.wrong(), "invalid", "a check that is not made").afterPowerCut();
        for (int back = 0; back < 2; back++) {
            String grouped = tokens.get(1 - back).replaceAll("(.{4})(?=.)", "$1 ");
            meter.expecting("display~\"" + grouped + "\"")
                    .sends("press i30" + (back + 1), "", "a history that is lost, or that holds refused tokens");
        }
        meter.expecting("display~\"LASt 2.50 kWh\"")
                .sends("press i056", "", "a last credit that is not kept")
                .expecting("display~\"FAILS 1\"")
                .sends("press i050", "", "power failures that are miscounted");
    }
}
