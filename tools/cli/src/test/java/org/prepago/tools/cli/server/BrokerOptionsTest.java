package org.prepago.tools.cli.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.prepago.server.api.mqtt.OutsideBroker;
import org.prepago.tools.client.io.UsageException;
import picocli.CommandLine;

class BrokerOptionsTest {
    private static List<OutsideBroker> read(String line) {
        return CommandLine.populateCommand(new BrokerOptions(), line.split(" ", -1))
                .read(plain -> {});
    }

    @Test
    void aBrokerIsNamedByItsAddressForMeters() {
        List<OutsideBroker> brokers = read("--broker mqtt://127.0.0.1:1 --broker mqtt://me:secret@127.0.0.1:2"
                + " --public-broker mqtts://LOCALHOST --public-broker tcp://localhost"
                + " --retiring-broker mqtts://localhost:8883");

        assertEquals(
                List.of("localhost:8883 true", "localhost:1883 false"),
                brokers.stream().map(it -> it.name() + " " + it.retiring()).toList());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --broker mqtt://localhost --broker mqtt://LOCALHOST:1883 | names localhost:1883 twice
            --broker mqtt://localhost:1 --broker mqtt://localhost:2 --public-broker mqtt://localhost | one --public-broker for each
            --broker mqtt://localhost:1 --retiring-broker mqtt://localhost:2 | must be given as a --broker too
            --broker mqtt://localhost:1 --retiring-broker mqtt://localhost:1 | must leave a broker
            """)
    void flagsThatDoNotFitTogetherAreRefused(String line, String mentions) {
        String message = assertThrows(UsageException.class, () -> read(line)).getMessage();

        assertTrue(message.contains(mentions), message);
    }
}
