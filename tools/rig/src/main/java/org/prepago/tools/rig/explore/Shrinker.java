package org.prepago.tools.rig.explore;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;

/** Makes a difference as short as it can, and then as plain. Any difference counts, even if it is not the first. */
final class Shrinker {
    /** Beyond this length, trying each pair of steps costs too much. */
    private static final int SHORT = 16;

    private static final int VARIATIONS = 300;

    private final Function<Plan, Optional<Difference>> trial;
    private final BooleanSupplier mayGoOn;
    private final Consumer<Difference> onShorter;
    private final Dice dice;
    private final Set<Plan> tried = new HashSet<>();
    private Difference best;

    Shrinker(
            Difference first,
            Function<Plan, Optional<Difference>> trial,
            BooleanSupplier mayGoOn,
            Consumer<Difference> onShorter,
            Dice dice) {
        best = first;
        this.trial = trial;
        this.mayGoOn = mayGoOn;
        this.onShorter = onShorter;
        this.dice = dice;
    }

    /**
     * @param spares moves for the same meter, one of which may do the work of two
     * @param otherSettings those of other meters, on which a boundary may be nearer
     */
    Difference shrink(List<Move> spares, List<Map<String, String>> otherSettings) {
        dropSteps();
        for (Map<String, String> settings : otherSettings) {
            Plan plan = best.script().plan();
            if (best.length() <= SHORT && holds(new Plan(plan.tokens(), settings, plan.moves()))) {
                dropSteps();
            }
        }
        for (int left = VARIATIONS; left > 0 && best.length() > 1 && best.length() <= SHORT; left--) {
            if (vary(spares)) {
                dropSteps();
            }
        }
        // The variations may have passed through a plainer plan.
        tried.clear();
        while (simplify()) {
            dropSteps();
        }
        return best;
    }

    private void dropSteps() {
        for (int before = Integer.MAX_VALUE; best.length() < before; ) {
            before = best.length();
            for (int size = before / 2; size > 0; size /= 2) {
                for (int end = best.length(); end >= size; end = Math.min(end - size, best.length())) {
                    List<Move> moves = moves();
                    moves.subList(end - size, end).clear();
                    holds(moves);
                }
            }
            dropAPair();
        }
    }

    /** Such as the two ends of a power cut, which cannot go one at a time. */
    private void dropAPair() {
        for (int second = 1; second < best.length() && best.length() <= SHORT; second++) {
            for (int first = 0; first < second; first++) {
                List<Move> moves = moves();
                moves.remove(second);
                moves.remove(first);
                if (holds(moves)) {
                    return;
                }
            }
        }
    }

    /** Moves or replaces one step. That is no shorter, but may leave another step with nothing to do. */
    private boolean vary(List<Move> spares) {
        List<Move> moves = moves();
        int place = dice.below(moves.size());
        if (dice.percent(25)) {
            Move moved = moves.remove(place);
            moves.add(dice.below(moves.size() + 1), moved);
        } else {
            moves = replacing(place, dice.oneOf(spares));
        }
        Difference before = best;
        if (!holds(moves)) {
            return false;
        }
        for (int dropped = best.length() - 1; dropped >= 0 && best.length() == before.length(); dropped--) {
            List<Move> fewer = moves();
            fewer.remove(dropped);
            holds(fewer);
        }
        return best.length() < before.length();
    }

    private boolean simplify() {
        if (best.script().plan().plainer().stream().anyMatch(this::holds)) {
            return true;
        }
        boolean simpler = false;
        for (int place = 0; place < best.length(); place++) {
            for (Move plainer : moves().get(place).simpler()) {
                if (holds(replacing(place, plainer))) {
                    simpler = true;
                    break;
                }
            }
        }
        return simpler;
    }

    private List<Move> replacing(int place, Move replacement) {
        List<Move> moves = moves();
        Move replaced = moves.set(place, replacement);
        moves.subList(place + 1, moves.size()).replaceAll(later -> later.after(replaced, replacement));
        return moves;
    }

    private List<Move> moves() {
        return new ArrayList<>(best.script().plan().moves());
    }

    private boolean holds(List<Move> moves) {
        return holds(best.script().plan().with(moves));
    }

    private boolean holds(Plan plan) {
        Optional<Difference> found = mayGoOn.getAsBoolean() && tried.add(plan) ? trial.apply(plan) : Optional.empty();
        found.ifPresent(difference -> {
            boolean shorter = difference.length() < best.length();
            best = difference;
            if (shorter) {
                onShorter.accept(difference);
            }
        });
        return found.isPresent();
    }
}
