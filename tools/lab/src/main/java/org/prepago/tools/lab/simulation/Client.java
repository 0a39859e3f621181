package org.prepago.tools.lab.simulation;

import java.util.function.Consumer;
import org.prepago.server.store.Code;

/** A terminal's or an operator's line to the server. It repeats each request until it has a final answer. */
final class Client {
    private static final int TIME_OUT = 2500;

    private final RunContext context;
    private final ServerMachine server;
    private final String name;
    private final String key;
    private final LossyChannel up;
    private final LossyChannel down;
    private int unanswered;

    Client(RunContext context, SeededRandom random, ServerMachine server, String name, String key) {
        this.context = context;
        this.server = server;
        this.name = name;
        this.key = key;
        up = new LossyChannel(context, random, LossyChannel.Kind.REQUESTS);
        down = new LossyChannel(context, random, LossyChannel.Kind.REQUESTS);
    }

    String name() {
        return name;
    }

    boolean isIdle() {
        return unanswered == 0 && up.isEmpty() && down.isEmpty();
    }

    /** Whether the books hold a sale of this terminal's under a key. */
    boolean hasSold(String saleKey) {
        return server.inspect(tx -> tx.number(
                        "SELECT COUNT(*) AS n FROM sales WHERE terminal_id = ? AND idempotency_key = ?", name, saleKey))
                > 0;
    }

    /** Makes a call past the network, once the faults have stopped. */
    <T> T call(Request<T> request) {
        return server.call(
                operations -> operations.authenticate(key).thenCompose(caller -> request.make(operations, caller)));
    }

    <T> Exchange<T> ask(String what, Request<T> request) {
        return new Exchange<>(name + " " + what, request);
    }

    /** One request, with all its repeats. */
    final class Exchange<T> {
        private final String what;
        private final Request<T> request;
        private Consumer<Answer<T>> witness = answer -> {};
        private Runnable onArrival = () -> {};
        private int triesLeft = Integer.MAX_VALUE;
        private Runnable giveUp = () -> {};
        private boolean over;

        private Exchange(String what, Request<T> request) {
            this.what = what;
            this.request = request;
        }

        /** @param witness sees every answer as it leaves the server, whether or not it arrives */
        Exchange<T> witnessedBy(Consumer<Answer<T>> witness) {
            this.witness = witness;
            return this;
        }

        Exchange<T> onEachArrival(Runnable onArrival) {
            this.onArrival = onArrival;
            return this;
        }

        Exchange<T> givingUpAfter(int tries, Runnable giveUp) {
            this.triesLeft = tries;
            this.giveUp = giveUp;
            return this;
        }

        void send() {
            then(answer -> {});
        }

        /** Sends it, and hands on the first final answer. */
        void then(Consumer<Answer<T>> next) {
            unanswered++;
            attempt(next);
        }

        private void attempt(Consumer<Answer<T>> next) {
            if (triesLeft-- == 0) end(giveUp);
            if (over) return;
            up.carry(what, () -> {
                onArrival.run();
                server.serve(key, request, answer -> reply(answer, next));
            });
            context.queue.after(TIME_OUT, () -> attempt(next));
        }

        private void reply(Answer<T> answer, Consumer<Answer<T>> next) {
            witness.accept(answer);
            down.carry(what + ": " + answer.code().map(Code::word).orElse("ok"), () -> {
                if (!answer.isTransient()) end(() -> next.accept(answer));
            });
        }

        private void end(Runnable next) {
            if (over) return;
            over = true;
            unanswered--;
            next.run();
        }
    }
}
