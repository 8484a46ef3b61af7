<!-- Makes a page with contents, numbered sections, cross-references and a sorted index. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="html" indent="no"/>
  <xsl:key name="section" match="section" use="@id"/>
  <xsl:key name="term" match="term" use="."/>
  <xsl:template match="/article">
    <html><body>
      <ol><xsl:apply-templates select="section" mode="contents"/></ol>
      <xsl:apply-templates/>
      <p>
        <xsl:text>Index: </xsl:text>
        <xsl:for-each select="//term[count(. | key('term', .)[1]) = 1]">
          <xsl:sort select="." lang="en"/>
          <xsl:value-of select="."/>
          <xsl:if test="position() != last()">, </xsl:if>
        </xsl:for-each>
        <xsl:text>.</xsl:text>
      </p>
    </body></html>
  </xsl:template>
  <xsl:template match="section" mode="contents">
    <li><a href="#{@id}"><xsl:value-of select="title"/></a></li>
  </xsl:template>
  <xsl:template match="section"><div id="{@id}"><xsl:apply-templates/></div></xsl:template>
  <xsl:template match="title">
    <h2><xsl:number count="section" format="I. "/><xsl:apply-templates/></h2>
  </xsl:template>
  <xsl:template match="para[1]"><p class="lead"><xsl:apply-templates/></p></xsl:template>
  <xsl:template match="para"><p><xsl:apply-templates/></p></xsl:template>
  <xsl:template match="term"><em><xsl:apply-templates/></em></xsl:template>
  <xsl:template match="ref">
    <a href="#{@to}"><xsl:value-of select="key('section', @to)/title"/></a>
  </xsl:template>
</xsl:stylesheet>
