/** The meter console's commands, apart from where they are typed. Internal. */
@NullMarked
package org.prepago.meter.console;

import org.jspecify.annotations.NullMarked;
