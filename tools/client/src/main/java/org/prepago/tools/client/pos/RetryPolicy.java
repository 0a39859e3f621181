package org.prepago.tools.client.pos;

import java.time.Duration;
import java.util.function.IntFunction;

/**
 * How a request is repeated.
 *
 * @param pause before the first repeat; it doubles up to 32 times that
 */
public record RetryPolicy(int tries, Duration pause) {
    private static final int MOST_DOUBLINGS = 5;

    /**
     * Gives the first final answer.
     *
     * @param request is given the number of tries so far
     * @throws UnfinishedException if none came
     */
    Answer run(IntFunction<Answer> request) {
        for (int tried = 0; ; tried++) {
            Answer answer = request.apply(tried);
            if (!answer.isPassing()) return answer;
            waitAfter(tried, answer);
        }
    }

    /** @throws UnfinishedException if that was the last try */
    void waitAfter(int tried, Answer answer) {
        if (tried + 1 >= tries) throw new UnfinishedException(answer);
        try {
            Thread.sleep(pause.toMillis() << Math.min(tried, MOST_DOUBLINGS));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new UnfinishedException(answer);
        }
    }
}
