/** Keeps customers, their accounts and meters, and the tariffs that they are on. Internal. */
@NullMarked
package org.prepago.server.accounts;

import org.jspecify.annotations.NullMarked;
