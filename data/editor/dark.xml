<?xml version="1.0" encoding="UTF-8"?>
<style-scheme id="resolvent-dark" name="Resolvent Dark" version="1.0">
  <style name="def:comment" foreground="#b0afac"/>
  <style name="def:number" foreground="#99c1f1"/>
  <style name="def:function" foreground="#dc8add"/>
  <style name="def:keyword" foreground="#ffbe6f"/>
  <style name="bracket-match" background="#34506e" bold="true"/>
  <style name="bracket-mismatch" foreground="#ff7b63" bold="true"/>
</style-scheme>
