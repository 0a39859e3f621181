/** Runs transactions on either database, and background jobs, and says why a request was refused. Internal. */
@NullMarked
package org.prepago.server.store;

import org.jspecify.annotations.NullMarked;
