<!-- For the 6-channel Micro Maestro and rigs/optris-maestro.toml. Load it with the maker's UscCmd tool (see README.md).
     Positions are in 0.25 us, in steps of 64. The home mode Ignore leaves the head where it is
     at power-up and on an error: Goto would centre it at full speed after each reset. -->
<UscSettings version="1">
  <NeverSuspend>true</NeverSuspend>
  <SerialMode>USB_DUAL_PORT</SerialMode>
  <FixedBaudRate>9600</FixedBaudRate>
  <SerialTimeout>0</SerialTimeout>
  <EnableCrc>false</EnableCrc>
  <SerialDeviceNumber>12</SerialDeviceNumber>
  <SerialMiniSscOffset>0</SerialMiniSscOffset>
  <Channels ServosAvailable="6" ServoPeriod="156">
    <Channel name="pan" mode="Servo" min="4352" max="7616" homemode="Ignore" home="6000" speed="24" acceleration="0" neutral="6000" range="1905" />
    <Channel name="tilt" mode="Servo" min="4992" max="7040" homemode="Ignore" home="6000" speed="24" acceleration="0" neutral="6000" range="1905" />
    <Channel name="" mode="Servo" min="3968" max="8000" homemode="Off" home="3968" speed="0" acceleration="0" neutral="6000" range="1905" />
    <Channel name="" mode="Servo" min="3968" max="8000" homemode="Off" home="3968" speed="0" acceleration="0" neutral="6000" range="1905" />
    <Channel name="" mode="Servo" min="3968" max="8000" homemode="Off" home="3968" speed="0" acceleration="0" neutral="6000" range="1905" />
    <Channel name="" mode="Servo" min="3968" max="8000" homemode="Off" home="3968" speed="0" acceleration="0" neutral="6000" range="1905" />
  </Channels>
  <Sequences />
  <Script ScriptDone="true" />
</UscSettings>
