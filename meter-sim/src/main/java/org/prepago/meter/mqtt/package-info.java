/** Carries a meter's link over MQTT, in real time. Internal. */
@NullMarked
package org.prepago.meter.mqtt;

import org.jspecify.annotations.NullMarked;
