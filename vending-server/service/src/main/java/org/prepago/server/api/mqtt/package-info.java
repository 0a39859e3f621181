/** The embedded broker, and the server's connection to a broker. Internal. */
@NullMarked
package org.prepago.server.api.mqtt;

import org.jspecify.annotations.NullMarked;
