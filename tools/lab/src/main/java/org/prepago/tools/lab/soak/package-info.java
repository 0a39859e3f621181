/** The soak test: a fleet against one server, PostgreSQL and Mosquitto, each of which fails in turn. Internal. */
@NullMarked
package org.prepago.tools.lab.soak;

import org.jspecify.annotations.NullMarked;
