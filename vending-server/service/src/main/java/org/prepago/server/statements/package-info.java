/** Internal. The month-end comparison of prepaid with postpaid, and the credit that it leaves. */
@NullMarked
package org.prepago.server.statements;

import org.jspecify.annotations.NullMarked;
