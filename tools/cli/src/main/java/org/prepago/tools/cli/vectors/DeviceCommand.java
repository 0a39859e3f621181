package org.prepago.tools.cli.vectors;

import java.io.IOException;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.prepago.tools.cli.Subcommand;
import org.prepago.tools.cli.TableFiles;
import org.prepago.tools.client.io.ExitStatus;
import org.prepago.tools.client.io.UsageException;
import org.prepago.tools.rig.device.Address;
import org.prepago.tools.rig.device.Device;
import org.prepago.tools.rig.device.DeviceException;
import org.prepago.tools.rig.device.DeviceHost;
import org.prepago.tools.rig.device.FirmwareDevice;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "device",
        description =
                "Serves the built-in firmware over the line protocol: on standard input and output, or at an address.",
        footer = "%nExample: prepago vectors device tcp:127.0.0.1:7000")
final class DeviceCommand extends Subcommand {
    @Parameters(arity = "0..1", paramLabel = "ADDRESS", description = "tcp:HOST:PORT to listen on, or mqtt:URL.")
    private @Nullable String address;

    @Option(names = "--tables", paramLabel = "FILE", description = "EA07 tables, in place of the sample ones.")
    private @Nullable Path tables;

    @Override
    public Integer call() {
        Optional<Path> tableFile = Optional.ofNullable(tables);
        tableFile.ifPresent(TableFiles::read);
        try (Device firmware = new FirmwareDevice(tableFile)) {
            if (address == null) {
                DeviceHost.serve(firmware, System.in, out());
            } else {
                serve(firmware, Address.parse(address));
            }
            return ExitStatus.SUCCESS;
        } catch (IOException | IllegalArgumentException | DeviceException e) {
            throw new UsageException("cannot serve the device: " + e.getMessage());
        }
    }

    private void serve(Device firmware, Address at) throws IOException {
        if (at instanceof Address.Mqtt mqtt) {
            DeviceHost.serve(firmware, mqtt, err()::println);
        } else if (at instanceof Address.Tcp tcp) {
            try (ServerSocket listener = new ServerSocket()) {
                listener.bind(tcp.socket());
                err().println("serving on tcp:" + tcp.socket().getHostString() + ":" + listener.getLocalPort());
                DeviceHost.serve(firmware, listener, err()::println);
            }
        } else {
            throw new UsageException(
                    "serve at tcp: or mqtt:, or give no address to serve on standard input and output");
        }
    }
}
