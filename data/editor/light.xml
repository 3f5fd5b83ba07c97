<?xml version="1.0" encoding="UTF-8"?>
<style-scheme id="resolvent" name="Resolvent" version="1.0">
  <style name="def:comment" foreground="#5e5c64"/>
  <style name="def:number" foreground="#1a5fb4"/>
  <style name="def:function" foreground="#813d9c"/>
  <style name="def:keyword" foreground="#a34700"/>
  <style name="bracket-match" background="#cbe0f8" bold="true"/>
  <style name="bracket-mismatch" foreground="#c01c28" bold="true"/>
</style-scheme>
