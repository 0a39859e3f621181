/** Internal. What an account owes, invoiced apart from its energy. */
@NullMarked
package org.prepago.server.debts;

import org.jspecify.annotations.NullMarked;
