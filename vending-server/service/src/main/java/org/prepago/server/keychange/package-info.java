/** Internal. Moving meters to new keys without stranding credit. */
@NullMarked
package org.prepago.server.keychange;

import org.jspecify.annotations.NullMarked;
