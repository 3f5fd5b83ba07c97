<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="text/x-resolvent">
    <comment>Resolvent problem</comment>
    <sub-class-of type="text/plain"/>
    <icon name="org.resolvent.Resolvent"/>
    <glob pattern="*.rsv"/>
  </mime-type>
</mime-info>
