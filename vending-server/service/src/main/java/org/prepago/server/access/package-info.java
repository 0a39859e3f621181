/** Internal. Who may use the server: users, their roles, and their keys. */
@NullMarked
package org.prepago.server.access;

import org.jspecify.annotations.NullMarked;
