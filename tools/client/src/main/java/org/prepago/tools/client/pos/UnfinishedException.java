package org.prepago.tools.client.pos;

/** The terminal can get no further for now. Whatever is unfinished stays in its store. */
public final class UnfinishedException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Answer answer;

    public UnfinishedException(Answer answer) {
        super(answer.detail());
        this.answer = answer;
    }

    /** The last thing that it heard. */
    public Answer answer() {
        return answer;
    }
}
