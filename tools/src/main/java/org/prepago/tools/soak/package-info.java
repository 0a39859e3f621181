/** The soak: a fleet against one server, PostgreSQL and Mosquitto, each of which fails in turn. Internal. */
@NullMarked
package org.prepago.tools.soak;

import org.jspecify.annotations.NullMarked;
