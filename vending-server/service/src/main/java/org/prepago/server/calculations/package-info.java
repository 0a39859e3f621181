/** Internal. Runs the regulators' calculations with this server's tariffs. */
@NullMarked
package org.prepago.server.calculations;

import org.jspecify.annotations.NullMarked;
