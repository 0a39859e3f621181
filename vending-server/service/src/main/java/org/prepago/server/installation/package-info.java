/** A server's data folder and database as a whole: opening, verifying, backing up, restoring and moving them. Internal. */
@NullMarked
package org.prepago.server.installation;

import org.jspecify.annotations.NullMarked;
