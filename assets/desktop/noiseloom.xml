<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-noiseloom">
    <comment>Noiseloom graph</comment>
    <sub-class-of type="text/plain"/>
    <icon name="noiseloom"/>
    <glob pattern="*.loom"/>
  </mime-type>
</mime-info>
