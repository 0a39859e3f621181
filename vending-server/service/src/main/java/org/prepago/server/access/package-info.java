/** Decides who may do what: users, keys, passwords and sessions. Internal. */
@NullMarked
package org.prepago.server.access;

import org.jspecify.annotations.NullMarked;
