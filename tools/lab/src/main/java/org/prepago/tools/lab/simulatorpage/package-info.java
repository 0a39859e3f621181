/** The simulator page, a web page that works a simulated meter. Only the demo and the fleet serve it. Internal. */
@NullMarked
package org.prepago.tools.lab.simulatorpage;

import org.jspecify.annotations.NullMarked;
