<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-rmr-book">
    <comment>RMR Desktop book</comment>
    <icon name="rmr-desktop"/>
    <glob pattern="*.rmr"/>
  </mime-type>
</mime-info>
