/** Opens the ways in: HTTP, the web console, ISO 8583 and MQTT. Internal. */
@NullMarked
package org.prepago.server.api;

import org.jspecify.annotations.NullMarked;
