<svg class="room" viewBox="0 0 320 170" aria-hidden="true">
  <defs>
    <radialGradient id="glow"><stop offset="0" stop-color="#fff6c9"/><stop offset=".35" stop-color="#ffd866" stop-opacity=".7"/><stop offset="1" stop-color="#ffc53d" stop-opacity="0"/></radialGradient>
  </defs>
  <rect class="wall" width="320" height="170"/>
  <rect class="floor" y="146" width="320" height="24"/>
  <path class="light beam" d="M147 52 78 146h164L173 52z"/>
  <circle class="light" cx="160" cy="54" r="52" fill="url(#glow)"/>
  <path class="cord" d="M160 0v30"/>
  <circle class="bulb" cx="160" cy="52" r="10"/>
  <path class="shade" d="M153 28h14l17 23h-48z"/>
  <g data-appliance="fridge"><rect x="14" y="70" width="40" height="78" rx="4"/><path d="M14 96h40M21 79v9M21 104v14"/><circle class="sign" cx="46" cy="78" r="2.5"/></g>
  <g data-appliance="cooler"><rect x="14" y="18" width="64" height="22" rx="4"/><path d="M20 34h52"/><path class="flow" d="M28 46v9M46 46v12M64 46v9"/></g>
  <g data-appliance="television"><rect x="190" y="92" width="54" height="34" rx="3"/><rect class="sign" x="194" y="96" width="46" height="26" rx="1"/><path d="M217 126v6M194 132h46M199 132v16M235 132v16"/></g>
  <g data-appliance="kettle"><path d="M84 122h68M91 122v26M145 122v26M129 103c9 1 9 12 2 14M108 108l-7-5"/><rect x="108" y="100" width="22" height="21" rx="6"/><path class="flow" d="M101 96c-5-5 4-8 0-14M116 93c-5-5 4-8 0-14"/></g>
  <g data-appliance="shower"><path d="M320 34h-30v10M258 60v88"/><rect x="277" y="44" width="26" height="11" rx="5"/><path class="flow" d="M281 62l-6 80M290 62v80M299 62l6 80"/></g>
</svg>
