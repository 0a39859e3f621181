package org.prepago.tools.cli.counter.pos;

import java.net.URI;
import org.prepago.server.api.Server;

enum Protocol {
    HTTP,
    ISO8583;

    URI of(Server server) {
        return this == HTTP ? server.http() : server.iso8583().orElseThrow();
    }
}
