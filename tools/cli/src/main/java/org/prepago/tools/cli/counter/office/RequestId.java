package org.prepago.tools.cli.counter.office;

import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.function.Function;
import org.prepago.tools.client.ServerException;
import org.prepago.tools.client.io.UsageException;

/** A command's idempotency key. */
record RequestId(String id) {
    static final String OPTION = "--request-id";
    static final String HELP = "Your name for this request. A repeat with it changes nothing.";

    RequestId {
        if (!id.matches("\\p{Graph}{1,255}"))
            throw new UsageException(OPTION + " is 1 to 255 ASCII characters, with no spaces");
    }

    static RequestId givenOrNew(Optional<String> given) {
        return new RequestId(given.orElseGet(() -> UUID.randomUUID().toString()));
    }

    /** Runs a request, and if its outcome stays unknown, tells how to learn it. */
    <T> T use(Function<String, T> request, Consumer<String> tell) {
        try {
            return request.apply(id);
        } catch (ServerException e) {
            if (e.leavesOutcomeUnknown())
                tell.accept("it may have been done. To be sure, repeat it with " + OPTION + " " + id);
            throw e;
        }
    }

    /** Saves a reply, and if that fails, tells how to get the reply again. */
    void save(Runnable saving, Consumer<String> tell) {
        try {
            saving.run();
        } catch (UsageException e) {
            tell.accept("it was done. To get its reply again, repeat it within a day with " + OPTION + " " + id);
            throw e;
        }
    }
}
