/** Internal. Holds a switch's settlement file against our sales. */
@NullMarked
package org.prepago.server.settlement;

import org.jspecify.annotations.NullMarked;
