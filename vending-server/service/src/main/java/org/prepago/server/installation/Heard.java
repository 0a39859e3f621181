package org.prepago.server.installation;

import java.util.List;
import org.prepago.protocol.link.Framed;
import org.prepago.protocol.wire.Uplink;
import org.prepago.server.link.Transport;

/**
 * A meter's packet, once it is authenticated.
 *
 * @param via the way that it came, and that its answer goes
 */
record Heard(String meter, List<Framed<Uplink>> frames, Transport via) {}
