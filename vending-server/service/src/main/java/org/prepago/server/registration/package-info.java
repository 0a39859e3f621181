/** Internal. Putting a meter into service. */
@NullMarked
package org.prepago.server.registration;

import org.jspecify.annotations.NullMarked;
