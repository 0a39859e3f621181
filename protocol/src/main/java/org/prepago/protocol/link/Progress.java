package org.prepago.protocol.link;

import org.prepago.protocol.wire.Position;

/**
 * How far a receiver has come through its sender's numbered messages.
 *
 * @param epoch the sender's epoch, or 0 before any message
 * @param number the last message of that epoch that was applied
 */
public record Progress(int epoch, long number) implements Comparable<Progress> {
    public static final Progress START = new Progress(0, 0);

    /** What to do with a numbered message. */
    public enum Verdict {
        /** Apply it, and store its position with its effect. */
        NEXT,
        /** It was applied before, or its epoch is over. Acknowledge, and do nothing else. */
        DUPLICATE,
        /** An earlier one is missing. Drop it: the sender will send both again. */
        EARLY
    }

    public static Progress of(Position position) {
        return new Progress(position.getEpoch(), position.getNumber());
    }

    /** The progress of a receiver that has just applied this message. */
    public static Progress of(Framed<?> message) {
        return new Progress(message.epoch(), message.number());
    }

    /** @param oldest the lowest number that the sender still holds, from the message's payload */
    public Verdict judge(Framed<?> message, long oldest) {
        if (message.number() == 0 || of(message).compareTo(this) <= 0) return Verdict.DUPLICATE;
        long expected = Math.max(message.epoch() == epoch ? number + 1 : 1, oldest);
        return message.number() == expected ? Verdict.NEXT : Verdict.EARLY;
    }

    /** Whether a later epoch can be opened. A peer may claim any 32 bits, and epochs use 31. */
    public boolean hasNextEpoch() {
        return epoch >= 0 && epoch < Integer.MAX_VALUE;
    }

    public Position toPosition() {
        return Position.newBuilder().setEpoch(epoch).setNumber(number).build();
    }

    @Override
    public int compareTo(Progress other) {
        return epoch != other.epoch ? Integer.compare(epoch, other.epoch) : Long.compare(number, other.number);
    }
}
