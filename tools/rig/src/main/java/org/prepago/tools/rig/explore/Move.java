package org.prepago.tools.rig.explore;

import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;

/** One command of a plan. A move may aim at a boundary, wherever the moves before it have put that. */
sealed interface Move {
    Move STATUS = new Fixed("status");
    Move POWER_OFF = new Fixed("power off");
    Move POWER_ON = new Fixed("power on");

    /** The line to send to a meter in this state, or empty if the move means nothing there. */
    Optional<String> line(Reference meter);

    /** Moves that are easier to read, the easiest first. Following them always comes to an end. */
    default List<Move> simpler() {
        return List.of();
    }

    /** This move, once an earlier one has been replaced. */
    default Move after(Move replaced, Move replacement) {
        return this;
    }

    record Fixed(String text) implements Move {
        @Override
        public Optional<String> line(Reference meter) {
            return Optional.of(text);
        }
    }

    /** @param verb {@code key}, {@code push} or {@code press} */
    record Enter(String verb, TokenSource token) implements Move {
        static Enter key(TokenSource token) {
            return new Enter("key", token);
        }

        @Override
        public Optional<String> line(Reference meter) {
            return meter.digitsOf(token).map(digits -> verb + " " + digits);
        }

        @Override
        public List<Move> simpler() {
            return verb.equals("key")
                    ? token.simpler().stream().<Move>map(Enter::key).toList()
                    : List.of(key(token));
        }

        @Override
        public Move after(Move replaced, Move replacement) {
            return replaced instanceof Enter old
                            && replacement instanceof Enter fresh
                            && token.equals(new TokenSource.Again(old.token))
                    ? new Enter(verb, new TokenSource.Again(fresh.token))
                    : this;
        }
    }

    /** @param aboveLimit whether the watts count from the power limit */
    record Load(boolean aboveLimit, long watts) implements Move {
        private static final List<Long> ROUND = List.of(1000L, 3600L, 6000L);

        @Override
        public Optional<String> line(Reference meter) {
            long drawn = watts + (aboveLimit ? meter.read().powerLimitWatts() : 0);
            return drawn < 0 || drawn > 100_000 ? Optional.empty() : Optional.of("load " + drawn);
        }

        @Override
        public List<Move> simpler() {
            return ROUND.stream()
                    .takeWhile(round -> aboveLimit || round != watts)
                    .<Move>map(round -> new Load(false, round))
                    .toList();
        }
    }

    /** Lets time pass until {@code millis} after an instant. */
    record Wait(Moment from, long millis) implements Move {
        static final long SECOND = 1000;
        static final long MINUTE = 60 * SECOND;
        static final long HOUR = 60 * MINUTE;
        static final long DAY = 24 * HOUR;
        static final long LONGEST = 400 * DAY;

        /** The built-in firmware is slow over months, so only a wait that asks for them takes them. */
        private static final long LONGEST_AIMED = 3 * DAY;

        enum Moment {
            NOW,
            CREDIT_ENDS,
            CREDIT_IS_WHOLE,
            ALARM_STARTS,
            SECTIONS_EXPIRE,
            KEYPAD_UNLOCKS
        }

        @Override
        public Optional<String> line(Reference meter) {
            return meter.millisUntil(from)
                    .filter(until -> until <= LONGEST_AIMED)
                    .map(until -> until + millis)
                    .filter(time -> time > 0)
                    .map(time -> "advance " + written(time));
        }

        @Override
        public List<Move> simpler() {
            return LongStream.of(HOUR, 10 * MINUTE, MINUTE, SECOND, DAY)
                    .takeWhile(round -> from != Moment.NOW || round != millis)
                    .<Move>mapToObj(round -> new Wait(Moment.NOW, round))
                    .toList();
        }

        private static String written(long time) {
            long[] units = {DAY, HOUR, MINUTE, SECOND};
            for (int i = 0; i < units.length; i++) {
                if (time % units[i] == 0) {
                    return time / units[i] + "dhms".substring(i, i + 1);
                }
            }
            return time + "ms";
        }
    }
}
