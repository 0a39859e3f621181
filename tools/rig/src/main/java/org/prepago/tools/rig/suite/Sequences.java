package org.prepago.tools.rig.suite;

import java.util.ArrayList;
import java.util.List;

/** The suite's sequences, in the order that they were begun. */
final class Sequences {
    private final List<Sequence> all = new ArrayList<>();

    Sequence begin(Rule rule, Feature scheme, String name, String setup) {
        Sequence sequence = new Sequence(rule, scheme.word() + "-" + name, setup.strip()).needing(scheme);
        all.add(sequence);
        return sequence;
    }

    void addAll(Sequences others) {
        all.addAll(others.all);
    }

    /** Those that a replayer of the first release can read have a file to themselves. */
    List<Sheet> sheets() {
        String columns = "sequence,setup,before,token,answer,remaining_kwh,catches,rule,needs";
        Sheet plain = new Sheet("sequences.csv", columns);
        Sheet extended = new Sheet("sequences-extended.csv", columns + ",command,expect");
        all.forEach(sequence -> sequence.writeTo(sequence.isPlain() ? plain : extended));
        return List.of(plain, extended);
    }
}
