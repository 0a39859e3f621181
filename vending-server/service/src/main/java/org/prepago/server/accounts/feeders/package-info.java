/** Feeders, and the readings of the meters at their heads. Internal. */
@NullMarked
package org.prepago.server.accounts.feeders;

import org.jspecify.annotations.NullMarked;
