/** What the point of sale and the operators' commands share: reaching a server, and showing its replies. Internal. */
@NullMarked
package org.prepago.tools.cli.counter.desk;

import org.jspecify.annotations.NullMarked;
