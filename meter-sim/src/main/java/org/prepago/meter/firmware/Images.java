package org.prepago.meter.firmware;

import com.google.protobuf.ByteString;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.prepago.protocol.image.Image;
import org.prepago.protocol.image.Version;

/**
 * The firmware that runs, and the image that is arriving.
 *
 * @param trial present from the switch to an image until that image has started, or failed to
 */
record Images(Running running, @Nullable Trial trial, Transfer transfer) {
    static final Images FACTORY = new Images(
            new Running(new Version(1, 0, 0), ByteString.EMPTY),
            null,
            new Transfer(ByteString.EMPTY, 0, 0, Journal.emptyAfter(0)));

    /** @param image its id, which the factory's firmware lacks */
    record Running(Version version, ByteString image) {}

    /** What to go back to, and the image on trial. Its settings act only once it starts, so a failure leaves no trace. */
    record Trial(Running before, Map<String, String> settings, Set<Image.Fault> faults) {}

    /** @param size of the whole file, or 0 if none is arriving */
    record Transfer(ByteString image, int size, int received, Journal<ByteString> blocks) {
        Transfer restarted(ByteString next, int nextSize) {
            return new Transfer(next, nextSize, 0, blocks.dropThrough(blocks.newest()));
        }

        Transfer with(ByteString block) {
            return new Transfer(image, size, received + block.size(), blocks.append(block, Integer.MAX_VALUE));
        }
    }

    Images with(Transfer next) {
        return new Images(running, trial, next);
    }
}
