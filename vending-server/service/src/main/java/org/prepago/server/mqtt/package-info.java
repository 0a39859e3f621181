/** Internal. The embedded broker, and the server's connection to a broker. */
@NullMarked
package org.prepago.server.mqtt;

import org.jspecify.annotations.NullMarked;
