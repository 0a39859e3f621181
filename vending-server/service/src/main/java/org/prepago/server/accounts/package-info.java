/** Internal. Accounts, and what each has bought in each month. */
@NullMarked
package org.prepago.server.accounts;

import org.jspecify.annotations.NullMarked;
