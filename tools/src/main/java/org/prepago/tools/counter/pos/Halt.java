package org.prepago.tools.counter.pos;

/** The terminal can get no further for now. Whatever is unfinished stays in its memory. */
final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Answer answer;

    Halt(Answer answer) {
        super(answer.detail());
        this.answer = answer;
    }

    /** The last thing that it heard. */
    Answer answer() {
        return answer;
    }
}
