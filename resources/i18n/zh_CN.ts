<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE TS>
<TS version="2.1" language="zh_CN">
<context>
<name>RuralLogistics</name>
<message>
  <source>Rural Logistics Planner</source>
  <translation>农村物流规划</translation>
</message>
<message>
  <source>Help</source>
  <translation>帮助</translation>
</message>
<message>
  <source>In place of a layer of centres: click it on the map, or give its longitude and latitude.</source>
  <translation>代替县级中心图层：在地图上点选，或填写经度和纬度。</translation>
</message>
<message>
  <source>Check data</source>
  <translation>检查数据</translation>
</message>
<message>
  <source>Reads the layers exactly as a plan would, and lists every fault and assumption at once. The log also shows what was understood: fields, CRS, counts and total kg.
Each finding about a place is a point, so you can zoom to it from the attribute table. With roads, the diagnosis shows disconnected roads and long ways to a road.</source>
  <translation>按与规划时相同的方式读取图层，一次列出全部错误和提示。日志中还会显示识别出的字段、坐标系、数量和总货量。
涉及具体地点的检查结果均为点要素，可在属性表中定位。使用道路时，道路诊断会标出不连通的道路和过长的接入段。</translation>
</message>
<message>
  <source>Findings</source>
  <translation>检查结果</translation>
</message>
<message>
  <source>Road diagnosis</source>
  <translation>道路诊断</translation>
</message>
<message>
  <source>Number of faults</source>
  <translation>错误数</translation>
</message>
<message>
  <source>Number of notes</source>
  <translation>提示数</translation>
</message>
<message>
  <source>Cluster villages and suggest sites</source>
  <translation>村聚类与站址建议</translation>
</message>
<message>
  <source>Groups the villages by K-means. K is the elbow of the error curve, unless you set it.
With candidate stations, each group gets the free candidate with the least total distance to its villages. Without them, the most central village of each group is suggested as a site, and the sites can serve as the stations of a plan. Ask for about twice as many as you expect to open, so that the plan has a choice.
Distances are straight lines. Rent, capacity and trucks play no part.</source>
  <translation>用 K-means 对村分组。未指定 K 时，取误差曲线的肘点。
有候选配送站时，每组分得尚未占用、且到本组各村总距离最小的候选站。没有候选站时，建议以每组最居中的村为站址，这些站址可直接用作规划的候选配送站。建议的数量宜为预计启用数的两倍左右，以便规划时有选择余地。
距离按直线计算，不考虑租金、容量和干线车。</translation>
</message>
<message>
  <source>Clusters (0 = the elbow)</source>
  <translation>聚类数（0 = 肘点）</translation>
</message>
<message>
  <source>How many groups to make.</source>
  <translation>分成多少组。</translation>
</message>
<message>
  <source>Seed</source>
  <translation>随机种子</translation>
</message>
<message>
  <source>Another seed makes other random choices.</source>
  <translation>更换种子后，随机搜索的过程会有所不同。</translation>
</message>
<message>
  <source>Suggested sites</source>
  <translation>建议站址</translation>
</message>
<message>
  <source>Villages by cluster</source>
  <translation>各村所属聚类</translation>
</message>
<message>
  <source>K-means clusters</source>
  <translation>K-means 聚类</translation>
</message>
<message>
  <source>Error curve</source>
  <translation>误差曲线</translation>
</message>
<message>
  <source>Chart of the curve</source>
  <translation>误差曲线图</translation>
</message>
<message>
  <source>Number of clusters</source>
  <translation>聚类数</translation>
</message>
<message>
  <source>Elbow of the curve</source>
  <translation>曲线的肘点</translation>
</message>
<message>
  <source>Stations: every station is excluded. Make at least one a candidate.</source>
  <translation>乡镇配送站：所有站点都已排除。请至少将一个设为候选。</translation>
</message>
<message>
  <source>Clusters: {count}. The elbow is at {elbow}.</source>
  <translation>聚类数：{count}。肘点位于 {elbow}。</translation>
</message>
<message>
  <source>Clusters for which no candidate station is left: {count}.</source>
  <translation>没有候选站可分配的聚类：{count} 个。</translation>
</message>
<message>
  <source>Find all fields by their names</source>
  <translation>按名称识别全部字段</translation>
</message>
<message>
  <source>Also investments, market days, volumes, densities, one-way vans and CO₂. Left out, it is on unless the call has only parameters that release 1.1 had.</source>
  <translation>包括投资、赶集日、体积、密度、单程配送车和 CO₂。不传此参数时默认开启；若调用只含 1.1 版已有的参数，则不开启。</translation>
</message>
<message>
  <source>(choose a layer)</source>
  <translation>（请选择图层）</translation>
</message>
<message>
  <source>CRS if missing</source>
  <translation>默认坐标系</translation>
</message>
<message>
  <source>{layer}: how to read</source>
  <translation>{layer}：读取方式</translation>
</message>
<message>
  <source>The choices of Preview, as JSON: sheets, header, encoding, crs, coordinates, units, filter or speeds.</source>
  <translation>“预览”中所作的选择，JSON 格式：sheets、header、encoding、crs、coordinates、units、filter 或 speeds。</translation>
</message>
<message>
  <source>A JSON list. Each has a kind (join, close or slow), points in longitude and latitude, a speed and a name.</source>
  <translation>JSON 列表。每项包含 kind（join、close 或 slow）、以经纬度表示的 points，以及 speed 和 name。</translation>
</message>
<message>
  <source>Roads changed on the map</source>
  <translation>在地图上修改的道路</translation>
</message>
<message>
  <source>A field, a number or a formula. Left empty, the field is found by its name; NULL means none.</source>
  <translation>可填字段、数值或公式。留空则按名称查找字段；NULL 表示不使用。</translation>
</message>
<message>
  <source>Trucks</source>
  <translation>干线车</translation>
</message>
<message>
  <source>Vans</source>
  <translation>配送车</translation>
</message>
<message>
  <source>{label}, {unit}</source>
  <translation>{label}（{unit}）</translation>
</message>
<message>
  <source> (empty = {seconds:g})</source>
  <translation>（留空 = {seconds:g}）</translation>
</message>
<message>
  <source>Cost a day</source>
  <translation>每日成本</translation>
</message>
<message>
  <source>Income a day</source>
  <translation>每日收入</translation>
</message>
<message>
  <source>Subsidy a day</source>
  <translation>每日补贴</translation>
</message>
<message>
  <source>Profit a day, subsidy included</source>
  <translation>每日利润（含补贴）</translation>
</message>
<message>
  <source>Subsidy a day needed to break even</source>
  <translation>保本所需的每日补贴</translation>
</message>
<message>
  <source>Spent once</source>
  <translation>一次性投资</translation>
</message>
<message>
  <source>Capital charges a day, which the cost holds</source>
  <translation>每日投资分摊（已含在成本中）</translation>
</message>
<message>
  <source>People served, if given for all villages</source>
  <translation>服务人口（各村均已填写时）</translation>
</message>
<message>
  <source>CO₂ in kg a day, if given for all vehicles</source>
  <translation>每日二氧化碳排放公斤数（各车型均已填写时）</translation>
</message>
<message>
  <source>Share of the freight that is not served</source>
  <translation>未服务的货量占比</translation>
</message>
<message>
  <source>Number of villages put at their township</source>
  <translation>按所属乡镇定位的村数</translation>
</message>
<message>
  <source>Share of the freight of villages put at their township</source>
  <translation>按所属乡镇定位的村的货量占比</translation>
</message>
<message>
  <source>The outputs {names} and PROFIT ({profit}) include example rates of income or subsidy, such as the paper's. Pass your own for both fleets, or 0.</source>
  <translation>输出项 {names} 和 PROFIT（{profit}）含有示例的收入或补贴单价（如论文中的数值）。请为两类车辆都传入本县单价，或传入 0。</translation>
</message>
<message>
  <source>Plan stations and routes</source>
  <translation>规划站点与线路</translation>
</message>
<message>
  <source>logistics,routing,location,vehicle,delivery,pickup,subsidy</source>
  <translation>物流,路径,选址,车辆,配送,揽收,补贴</translation>
</message>
<message>
  <source>Chooses which township stations to open, and routes trucks from the county centres to them and vans from them to every village, at the least cost a day.
Only the villages and a centre are needed; without stations, some villages are suggested. Fields for delivery, pickups, rent and capacity are found by their names; vehicles and prices are under the advanced parameters. With roads, routes follow them.
The GeoPackage holds styled layers of stations, villages, truck routes and van routes, and a table of vehicles.</source>
  <translation>选择启用哪些乡镇配送站，并规划从县级中心到配送站的干线车线路、从配送站到各村的配送车线路，使每日成本最低。
只需村名单和一个县级中心；不提供配送站时，会从各村中推荐候选站点。配送量、揽收量、租金和容量字段按名称自动识别；车辆和价格在高级参数中设置。提供道路时，线路沿道路行驶。
GeoPackage 中包含配好样式的配送站、村、干线车线路和配送车线路图层，以及一张车辆表。</translation>
</message>
<message>
  <source>Add the result to the project</source>
  <translation>将结果添加到工程</translation>
</message>
<message>
  <source>Result</source>
  <translation>结果</translation>
</message>
<message>
  <source>Report</source>
  <translation>报告</translation>
</message>
<message>
  <source>Problem file</source>
  <translation>模型数据文件</translation>
</message>
<message>
  <source>Plan file</source>
  <translation>方案文件</translation>
</message>
<message>
  <source>Number of villages that cannot be served</source>
  <translation>无法服务的村数</translation>
</message>
<message>
  <source>Number of villages not served, for any reason</source>
  <translation>未覆盖的村数（含各种原因）</translation>
</message>
<message>
  <source>What could change the decision</source>
  <translation>可能影响决策的事项</translation>
</message>
<message>
  <source>Start from</source>
  <translation>起始方案</translation>
</message>
<message>
  <source>A result or plan to begin from. Its pinned routes stay as they are.</source>
  <translation>作为起点的结果或方案文件。其中已锁定的线路保持不变。</translation>
</message>
<message>
  <source>Change little of that start</source>
  <translation>尽量少改动起始方案</translation>
</message>
<message>
  <source>Off, the search seeks the cheapest plan, however much changes.</source>
  <translation>不勾选时，不论改动多少，只求成本最低。</translation>
</message>
<message>
  <source>Today's network</source>
  <translation>现状网络</translation>
</message>
<message>
  <source>A result of “Price today's network”. The saving against it is stated.</source>
  <translation>“测算现状网络”的结果。新方案会列出比它节省多少。</translation>
</message>
<message>
  <source>{path} is a plan, and not today's network. Run “Price today's network”.</source>
  <translation>{path} 是规划方案，不是现状网络。请运行“测算现状网络”。</translation>
</message>
<message>
  <source>{path} is in use in this project. Remove its layers, or choose another name.</source>
  <translation>{path} 正在本工程中使用。请移除其图层，或另取文件名。</translation>
</message>
<message>
  <source>The plan itself is saved as {path}.</source>
  <translation>方案本身已保存为 {path}。</translation>
</message>
<message>
  <source>For the report's first page. Left empty, it is what was entered under “Report…” in this project.</source>
  <translation>用于报告首页。留空则采用本工程在“报告…”中填写的内容。</translation>
</message>
<message>
  <source>The report holds</source>
  <translation>报告内容</translation>
</message>
<message>
  <source>The decision paper has about five pages, and an annex.</source>
  <translation>决策报告正文约五页，另有附件。</translation>
</message>
<message>
  <source>Draw the maps on the project's visible layers</source>
  <translation>以工程中的可见图层为底图</translation>
</message>
<message>
  <source>Boundaries, roads and base maps. Layers of points are left out.</source>
  <translation>包括行政界线、道路和地图底图，不含点图层。</translation>
</message>
<message>
  <source>Paper size</source>
  <translation>纸张大小</translation>
</message>
<message>
  <source>Of wall maps. Larger paper has larger type, and room for more names.</source>
  <translation>用于挂图。纸张越大，字越大，能标注的村名也越多。</translation>
</message>
<message>
  <source>The GeoPackage that a plan wrote.</source>
  <translation>规划生成的 GeoPackage。</translation>
</message>
<message>
  <source>Studies</source>
  <translation>分析</translation>
</message>
<message>
  <source>Other result</source>
  <translation>另一个结果</translation>
</message>
<message>
  <source>Keep the study in the result, for its report</source>
  <translation>将分析保存在结果中，供报告使用</translation>
</message>
<message>
  <source>Answer and chart</source>
  <translation>结论与图表</translation>
</message>
<message>
  <source>Table</source>
  <translation>表格</translation>
</message>
<message>
  <source>Answer</source>
  <translation>结论</translation>
</message>
<message>
  <source>Cheaper plan, if the study finds one</source>
  <translation>成本更低的方案（如分析中找到）</translation>
</message>
<message>
  <source>Edited result</source>
  <translation>修改后的结果</translation>
</message>
<message>
  <source>Write the report</source>
  <translation>生成报告</translation>
</message>
<message>
  <source>Export tables and layers</source>
  <translation>导出表格与图层</translation>
</message>
<message>
  <source>Writes a decision paper, the driver sheets, or both with every route. The file's ending chooses Word, PDF, one self-contained web page, or an Excel workbook of all the tables. Wall maps are a PDF.</source>
  <translation>生成决策报告、行车单，或含各线路明细的完整报告。按文件扩展名生成 Word 文档、PDF、单个网页，或含全部表格的 Excel 工作簿。挂图为 PDF。</translation>
</message>
<message>
  <source>Writes a result's tables or layers. The file's ending chooses the format. CSV, shapefile and GeoJSON get one file for each table, named after the file that you give. A zip gets a small GPX and KML of each round, for drivers' phones.</source>
  <translation>导出结果的表格或图层，格式由文件扩展名决定。CSV、Shapefile 和 GeoJSON 每张表一个文件，以所给文件名命名。zip 内每个班次各有一个小巧的 GPX 和 KML，供司机手机使用。</translation>
</message>
<message>
  <source>File</source>
  <translation>文件</translation>
</message>
<message>
  <source>Saved as {path}</source>
  <translation>已保存为 {path}</translation>
</message>
<message>
  <source>Make a print layout</source>
  <translation>生成打印布局</translation>
</message>
<message>
  <source>Adds a layout to the project, with the result's map, a legend, a scale bar and the key figures.</source>
  <translation>在工程中添加打印布局，含方案地图、图例、比例尺和主要指标。</translation>
</message>
<message>
  <source>Name of the layout</source>
  <translation>布局名称</translation>
</message>
<message>
  <source>A layout needs a project. Open one, or pass --project_path.</source>
  <translation>生成布局需要工程。请打开工程，或指定 --project_path。</translation>
</message>
<message>
  <source>Price today's network</source>
  <translation>测算现状网络</translation>
</message>
<message>
  <source>Prices what the county does now. “Village's station” is the station that serves each village today. Routes and the order of stops are taken from their fields where those exist; the search completes the rest.
Rules that today's routes break are listed, and the result is written all the same.</source>
  <translation>测算本县现有配送方式的成本。“所属配送站”即目前为各村服务的配送站。已填写的线路和停靠顺序照用，其余由程序补全。
现有线路不符合规则之处会逐条列出，不影响输出结果。</translation>
</message>
<message>
  <source>Update an adopted plan</source>
  <translation>更新已采用的方案</translation>
</message>
<message>
  <source>Brings a result up to date with other villages, freight, settings or roads, and changes as little as pays. Give only what has changed: all that is left empty comes from the result.
It lists what changes for each driver and each village, and says what a fresh plan would save.</source>
  <translation>按新的村、货量、设置或道路更新已有结果，只做划算的改动。只需给出有变化的内容，留空的一律沿用该结果。
结果会列出每位司机和每个村的变化，并说明重新规划可节省多少。</translation>
</message>
<message>
  <source>Adopted plan</source>
  <translation>已采用的方案</translation>
</message>
<message>
  <source>Keep the stations</source>
  <translation>保持站点不变</translation>
</message>
<message>
  <source>Those that are open stay open, and no other opens unless there is no plan without it.</source>
  <translation>已启用的站点继续启用；除非别无可行方案，否则不启用其他站点。</translation>
</message>
<message>
  <source>Time budget, s (empty = about 10)</source>
  <translation>计算时间上限，秒（留空约为 10）</translation>
</message>
<message>
  <source>Changes for drivers</source>
  <translation>司机的变化</translation>
</message>
<message>
  <source>Changes for villages</source>
  <translation>各村的变化</translation>
</message>
<message>
  <source>Fresh plan, if a cheaper one is found</source>
  <translation>重新规划的方案（若找到更省的）</translation>
</message>
<message>
  <source>What has changed</source>
  <translation>变化情况</translation>
</message>
<message>
  <source>Share of the villages that keep their station, days and van</source>
  <translation>站点、配送日和配送车均不变的村所占比例</translation>
</message>
<message>
  <source>Cost a day, less that of the adopted plan</source>
  <translation>每日成本减去已采用方案的每日成本</translation>
</message>
<message>
  <source>What a fresh plan would save a day</source>
  <translation>重新规划每天可节省的金额</translation>
</message>
<message>
  <source>Number of villages that are no longer served</source>
  <translation>不再服务的村数</translation>
</message>
<message>
  <source>Number of vehicles beyond the adopted fleet</source>
  <translation>原车队之外需增加的车辆数</translation>
</message>
<message>
  <source>… and {n} more.</source>
  <translation>……另有 {n} 项。</translation>
</message>
<message>
  <source>{settings} can act only while the layer is read. Give “{layer}” again.</source>
  <translation>{settings}只在读取图层时起作用。请重新给出“{layer}”。</translation>
</message>
<message>
  <source>The centre or station to which these were bound is gone: {names}.</source>
  <translation>以下各村原先指定的中心或站点已不存在：{names}。</translation>
</message>
<message>
  <source>These lines are not used, as their start is gone: {names}.</source>
  <translation>以下线路的起点已不存在，因此未使用：{names}。</translation>
</message>
<message>
  <source>The adopted plan had fields for {columns}, but none was found in the new layers.</source>
  <translation>已采用的方案有{columns}的字段，但新图层中没有找到。</translation>
</message>
<message>
  <source>The year now has {days} working days. Rents and freight that a table gave by the month or year are still spread over {old}, unless that table is given again.</source>
  <translation>现在每年有 {days} 个工作日。表中按月或按年给出的租金和货量仍按 {old} 天分摊，除非重新给出该表。</translation>
</message>
<message>
  <source>The lines pass only the villages that they passed before, as their layer was not given.</source>
  <translation>未给出线路图层，因此各线路只途经原先途经的村。</translation>
</message>
<message>
  <source>The freight was computed from that of the adopted plan.</source>
  <translation>货量是根据已采用方案的货量算出的。</translation>
</message>
<message>
  <source>villages</source>
  <translation>村</translation>
</message>
<message>
  <source>freight</source>
  <translation>货量</translation>
</message>
<message>
  <source>centres or stations</source>
  <translation>中心或站点</translation>
</message>
<message>
  <source>bus and post lines</source>
  <translation>客货邮线路</translation>
</message>
<message>
  <source>settings</source>
  <translation>设置</translation>
</message>
<message>
  <source>roads</source>
  <translation>道路</translation>
</message>
<message>
  <source>data that cannot be read</source>
  <translation>无法读取的数据</translation>
</message>
<message>
  <source>The stored road data are damaged. Make the plan again.</source>
  <translation>保存的道路数据已损坏。请重新规划。</translation>
</message>
<message>
  <source>Release 1.0 stored this result's roads wrongly. Give “Roads” again.</source>
  <translation>1.0 版保存此结果的道路时有误。请重新给出“道路”。</translation>
</message>
<message>
  <source>County centres (CDC)</source>
  <translation>县级配送中心（CDC）</translation>
</message>
<message>
  <source>County centres</source>
  <translation>县级配送中心</translation>
</message>
<message>
  <source>The county distribution centres, where trucks start and end.</source>
  <translation>县级配送中心，干线车从这里出发并返回。</translation>
</message>
<message>
  <source>Township stations (TDS)</source>
  <translation>乡镇配送站（TDS）</translation>
</message>
<message>
  <source>Stations</source>
  <translation>乡镇配送站</translation>
</message>
<message>
  <source>The candidate stations, where freight passes from trucks to vans. The plan chooses among them.</source>
  <translation>候选配送站，货物在此由干线车转到配送车。方案从中择优启用。</translation>
</message>
<message>
  <source>Villages (VSP)</source>
  <translation>村级服务点（VSP）</translation>
</message>
<message>
  <source>Villages</source>
  <translation>村级服务点</translation>
</message>
<message>
  <source>The village service points. A van calls at each once a day, unless you plan a week.</source>
  <translation>村级服务点。未按周排班时，配送车每天到每个村一次。</translation>
</message>
<message>
  <source>County centre</source>
  <translation>县级中心</translation>
</message>
<message>
  <source>Optional lines. With them, all distances and times follow the roads; without, straight lines.</source>
  <translation>可选的线图层。提供后，所有距离和时间都沿道路计算；否则按直线计算。</translation>
</message>
<message>
  <source>Roads</source>
  <translation>道路</translation>
</message>
<message>
  <source>Optional services that run anyway and have room for freight: a table that lists each one's villages, or a line layer. The plan chooses which villages they serve.</source>
  <translation>可选。本来就在运行、又有余力带货的客车或邮路：可用列出各线路途经村的表格，也可用线图层。哪些村由其捎带，由方案决定。</translation>
</message>
<message>
  <source>Bus and post lines</source>
  <translation>客货邮线路</translation>
</message>
<message>
  <source>Bus lines</source>
  <translation>客货邮线路</translation>
</message>
<message>
  <source>An optional second table with the villages' freight, people or visits, which is joined to them by code or name. It may have a row or a column for each day, month or firm.</source>
  <translation>可选的第二张表，记有各村的货量、人口或配送次数，按代码或名称与各村对应。可以每日、每月或每家企业一行或一列。</translation>
</message>
<message>
  <source>Demand table</source>
  <translation>业务量表</translation>
</message>
<message>
  <source>An optional table with a row for each type, or for each vehicle with its plate. Its columns are id, count, capacity, fixed_cost, cost_per_km and the other keys of a type, or their Chinese names. An empty cell takes the fleet's value.</source>
  <translation>可选的表格，每种车型一行，或每辆车一行并注明车牌。列名为 id、count、capacity、fixed_cost、cost_per_km 等车型的键，或其中文名称。空单元格采用车队的值。</translation>
</message>
<message>
  <source>Van types</source>
  <translation>配送车车型</translation>
</message>
<message>
  <source>Truck types</source>
  <translation>干线车车型</translation>
</message>
<message>
  <source>For a table without geometry. Left empty, it is found by its name. One field may hold both.</source>
  <translation>用于没有几何的表格。留空则按名称查找。经纬度也可以写在同一个字段中。</translation>
</message>
<message>
  <source>Shown on the map and in messages.</source>
  <translation>显示在地图和消息中。</translation>
</message>
<message>
  <source>A code that tells places of one name apart.</source>
  <translation>用于区分同名地点的编码。</translation>
</message>
<message>
  <source>What it would cost to build and equip. Empty means nothing, as for one that exists.</source>
  <translation>建设和配备所需的费用。留空表示无需投资，如已建成的站点。</translation>
</message>
<message>
  <source>The whole years over which the investment is spread. Empty means {years}.</source>
  <translation>投资分摊的年数，须为整数。留空按 {years} 年计。</translation>
</message>
<message>
  <source>What the station costs each day that it is open. Empty means nothing.</source>
  <translation>配送站启用后每天的费用。留空表示免租。</translation>
</message>
<message>
  <source>The most that the station handles in a day, deliveries and pickups together. Empty means no limit.</source>
  <translation>配送站每天最多处理的货量，配送与揽收合计。留空表示不限。</translation>
</message>
<message>
  <source>“required” keeps a station open and “excluded” keeps it closed. Empty or “candidate” leaves it free.</source>
  <translation>“必选”表示必须启用，“排除”表示不得启用。留空或“候选”表示由方案决定。</translation>
</message>
<message>
  <source>Station name</source>
  <translation>配送站名称</translation>
</message>
<message>
  <source>Station code</source>
  <translation>配送站编码</translation>
</message>
<message>
  <source>Station x</source>
  <translation>配送站经度（x）</translation>
</message>
<message>
  <source>Station y</source>
  <translation>配送站纬度（y）</translation>
</message>
<message>
  <source>Rent a day</source>
  <translation>日租金</translation>
</message>
<message>
  <source>Capacity, kg</source>
  <translation>容量（公斤）</translation>
</message>
<message>
  <source>Station status</source>
  <translation>配送站状态</translation>
</message>
<message>
  <source>Station investment</source>
  <translation>配送站投资</translation>
</message>
<message>
  <source>Station's years of use</source>
  <translation>配送站使用年限</translation>
</message>
<message>
  <source>What the rates per head are multiplied by, where no field gives the demand.</source>
  <translation>没有货量字段时，按此数乘以人均（户均）货量估算。</translation>
</message>
<message>
  <source>The name or code of the centre whose trucks must carry the village's freight. Empty means any.</source>
  <translation>必须承运该村货物的配送中心的名称或编码。留空表示任意。</translation>
</message>
<message>
  <source>The only station that may serve the village: its name, its code or its township. Empty means any.</source>
  <translation>该村只能由此配送站服务，可填站名、编码或所在乡镇。留空表示不限。</translation>
</message>
<message>
  <source>The only types that may call, with commas between them. Empty means any.</source>
  <translation>只有这些车型可以进村，用逗号分隔。留空表示不限。</translation>
</message>
<message>
  <source>On how many days of the week a van must call at least. Empty means as under Service, or else daily.</source>
  <translation>配送车每周至少到村的天数。留空则按“服务”页的设置，未设置则每天配送。</translation>
</message>
<message>
  <source>For this much a day, a bus or the post would carry the village's freight. Empty means that none would.</source>
  <translation>委托客车或邮政代运该村货物的每日费用。留空表示无法代运。</translation>
</message>
<message>
  <source>The only days of the week on which a van calls, such as Mon, Thu or 1, 4. They overrule “Visits a week”.</source>
  <translation>配送车只在每周的这几天到村，如“周一、周四”或“1、4”。优先于每周配送次数。</translation>
</message>
<message>
  <source>Village name</source>
  <translation>村名</translation>
</message>
<message>
  <source>Village code</source>
  <translation>村编码</translation>
</message>
<message>
  <source>Village x</source>
  <translation>村经度（x）</translation>
</message>
<message>
  <source>Village y</source>
  <translation>村纬度（y）</translation>
</message>
<message>
  <source>Delivery, kg</source>
  <translation>配送量（公斤）</translation>
</message>
<message>
  <source>What the village receives each day.</source>
  <translation>该村每天收到的货量。</translation>
</message>
<message>
  <source>Pickup, low</source>
  <translation>揽收量下限</translation>
</message>
<message>
  <source>The least kg that the village sends in a day.</source>
  <translation>该村每天最少的寄出量（公斤）。</translation>
</message>
<message>
  <source>Pickup, likely</source>
  <translation>常规揽收量</translation>
</message>
<message>
  <source>The most likely kg that the village sends in a day.</source>
  <translation>该村每天通常的寄出量（公斤）。</translation>
</message>
<message>
  <source>Pickup, high</source>
  <translation>揽收量上限</translation>
</message>
<message>
  <source>The most kg that the village sends in a day.</source>
  <translation>该村每天最多的寄出量（公斤）。</translation>
</message>
<message>
  <source>People or households</source>
  <translation>人口或户数</translation>
</message>
<message>
  <source>Earliest time</source>
  <translation>最早时间</translation>
</message>
<message>
  <source>The start of the village's time window, such as 08:30.</source>
  <translation>该村服务时段的开始，如 08:30。</translation>
</message>
<message>
  <source>Latest time</source>
  <translation>最晚时间</translation>
</message>
<message>
  <source>The end of the village's time window, such as 12:00.</source>
  <translation>该村服务时段的结束，如 12:00。</translation>
</message>
<message>
  <source>Time window</source>
  <translation>服务时段</translation>
</message>
<message>
  <source>Both ends in one field, such as 08:30-12:00.</source>
  <translation>起止时间写在同一个字段中，如 08:30-12:00。</translation>
</message>
<message>
  <source>Stay, minutes</source>
  <translation>停留（分钟）</translation>
</message>
<message>
  <source>How long a van stays at the village.</source>
  <translation>配送车在该村的停留时间。</translation>
</message>
<message>
  <source>Village's centre</source>
  <translation>所属配送中心</translation>
</message>
<message>
  <source>Village's station</source>
  <translation>所属配送站</translation>
</message>
<message>
  <source>Allowed van types</source>
  <translation>可用车型</translation>
</message>
<message>
  <source>Visits a week</source>
  <translation>每周配送次数</translation>
</message>
<message>
  <source>Carrier's price a day</source>
  <translation>每日代运费</translation>
</message>
<message>
  <source>Township</source>
  <translation>乡镇</translation>
</message>
<message>
  <source>Costs are summed by it. Without it, they are summed by station.</source>
  <translation>成本按此字段汇总。未选择时按配送站汇总。</translation>
</message>
<message>
  <source>Market days</source>
  <translation>赶集日</translation>
</message>
<message>
  <source>People</source>
  <translation>人口</translation>
</message>
<message>
  <source>Who lives there. Results count the people served.</source>
  <translation>村里的人口。结果将统计服务人口。</translation>
</message>
<message>
  <source>The kg in a m³, in place of the county's figure. Empty means the county's.</source>
  <translation>每立方米货物的公斤数，取代全县的数值。留空则用全县的数值。</translation>
</message>
<message>
  <source>The m³ that the village receives each day. With its kg, it gives the village's own density.</source>
  <translation>该村每天收到货物的立方米数。与重量一起得出该村的货物密度。</translation>
</message>
<message>
  <source>Delivery, m³</source>
  <translation>配送量（立方米）</translation>
</message>
<message>
  <source>Village's density</source>
  <translation>本村货物密度</translation>
</message>
<message>
  <source>Its pickups' density</source>
  <translation>本村揽收密度</translation>
</message>
<message>
  <source>The names or codes of the villages that it passes: several in a cell, or one in each row. Where it is empty, a line that is drawn passes the villages near it.</source>
  <translation>途经各村的名称或代码：可在一格中写多个，也可每行写一个。留空时，已绘制的线路途经其附近的村。</translation>
</message>
<message>
  <source>The centre or station at which freight is put on it, by its name or code.</source>
  <translation>货物装车的配送中心或配送站，填名称或代码。</translation>
</message>
<message>
  <source>What it can take in a whole day, in each direction. Empty means no limit.</source>
  <translation>全天单方向可捎带的总量。留空表示不限。</translation>
</message>
<message>
  <source>A room in parcels goes here too, and becomes kg by “Weight of a parcel”.</source>
  <translation>按件计的运力也选在这里，按“每件重量”折算为公斤。</translation>
</message>
<message>
  <source>Room and fees whose heading says “per run” are multiplied by it. Empty means one.</source>
  <translation>表头注明“每班”或“每趟”的运力和费用会乘以此数。留空按一班计。</translation>
</message>
<message>
  <source>Paid on the deliveries and pickups that it carries.</source>
  <translation>按其捎带的配送量和揽收量计费。</translation>
</message>
<message>
  <source>Line name</source>
  <translation>线路名称</translation>
</message>
<message>
  <source>Rows with the same name and code are one line.</source>
  <translation>名称和编号都相同的行属于同一条线路。</translation>
</message>
<message>
  <source>Line code</source>
  <translation>线路编号</translation>
</message>
<message>
  <source>A code that tells lines of one name apart.</source>
  <translation>用于区分同名线路的编号。</translation>
</message>
<message>
  <source>Villages passed</source>
  <translation>途经村</translation>
</message>
<message>
  <source>Their township</source>
  <translation>所属乡镇</translation>
</message>
<message>
  <source>It tells villages of one name apart.</source>
  <translation>用于区分同名的村。</translation>
</message>
<message>
  <source>Starts at</source>
  <translation>起点</translation>
</message>
<message>
  <source>Spare kg a day</source>
  <translation>日可带公斤数</translation>
</message>
<message>
  <source>Spare m³ a day</source>
  <translation>日可带立方米</translation>
</message>
<message>
  <source>Fee a day</source>
  <translation>日固定费用</translation>
</message>
<message>
  <source>Paid for each day, if it carries anything.</source>
  <translation>只要带货，每天都需支付。</translation>
</message>
<message>
  <source>Price a kg</source>
  <translation>每公斤运价</translation>
</message>
<message>
  <source>Price a parcel</source>
  <translation>每件运价</translation>
</message>
<message>
  <source>Runs a day</source>
  <translation>日发班次</translation>
</message>
<message>
  <source>yes, true, 1 or F: along the line. -1 or T: against it. no, B or empty: both ways.</source>
  <translation>yes、true、1 或 F：顺线方向。-1 或 T：逆线方向。no、B 或留空：双向。</translation>
</message>
<message>
  <source>A condition such as "width" &lt; 4. Vans may still use these roads.</source>
  <translation>一个条件，如 "width" &lt; 4。配送车仍可走这些道路。</translation>
</message>
<message>
  <source>Road class</source>
  <translation>道路等级</translation>
</message>
<message>
  <source>Such as “primary” or 县道. It gives a speed, and marks footways.</source>
  <translation>如“primary”或“县道”。用于确定车速并识别人行道。</translation>
</message>
<message>
  <source>Road speed</source>
  <translation>道路车速</translation>
</message>
<message>
  <source>In km/h. A limit, such as maxspeed, only lowers the class's speed.</source>
  <translation>单位为公里/小时。限速（如 maxspeed）只会降低该等级的速度。</translation>
</message>
<message>
  <source>One way</source>
  <translation>单行</translation>
</message>
<message>
  <source>Bridge</source>
  <translation>桥梁</translation>
</message>
<message>
  <source>A bridge does not join the roads that it crosses.</source>
  <translation>桥梁不与其跨越的道路相连。</translation>
</message>
<message>
  <source>Tunnel</source>
  <translation>隧道</translation>
</message>
<message>
  <source>A tunnel does not join the roads that it crosses.</source>
  <translation>隧道不与其穿越的道路相连。</translation>
</message>
<message>
  <source>Closed</source>
  <translation>禁止通行</translation>
</message>
<message>
  <source>A condition, true for roads that no vehicle may use.</source>
  <translation>一个条件；条件成立的道路，任何车辆都不得通行。</translation>
</message>
<message>
  <source>Closed to trucks</source>
  <translation>禁止干线车</translation>
</message>
<message>
  <source>The station that serves the village today: its name, its code or its township.</source>
  <translation>现在为该村服务的配送站：名称、编码或所在乡镇。</translation>
</message>
<message>
  <source>The name or number of the van route that calls today. Where it is empty, the search makes routes.</source>
  <translation>现在到该村的配送线路的名称或编号。留空的由搜索安排线路。</translation>
</message>
<message>
  <source>The name of a bus or post line means that the village rides it today.</source>
  <translation>填写客货邮线路的名称，表示该村现在由该线路捎带。</translation>
</message>
<message>
  <source>The village's place on its route: 1, 2, 3. Where it is empty, the search finds the order.</source>
  <translation>该村在线路中的顺序：1、2、3。留空的由搜索安排顺序。</translation>
</message>
<message>
  <source>Station</source>
  <translation>配送站</translation>
</message>
<message>
  <source>Route</source>
  <translation>线路</translation>
</message>
<message>
  <source>Stop number</source>
  <translation>停靠序号</translation>
</message>
<message>
  <source>Centre name</source>
  <translation>配送中心名称</translation>
</message>
<message>
  <source>Centre code</source>
  <translation>配送中心编码</translation>
</message>
<message>
  <source>Centre x</source>
  <translation>配送中心经度（x）</translation>
</message>
<message>
  <source>Centre y</source>
  <translation>配送中心纬度（y）</translation>
</message>
<message>
  <source>Centre investment</source>
  <translation>配送中心投资</translation>
</message>
<message>
  <source>Centre's years of use</source>
  <translation>配送中心使用年限</translation>
</message>
<message>
  <source>min</source>
  <translation>分钟</translation>
</message>
<message>
  <source>“{setting}” is “{text}”. It must be {wanted}.</source>
  <translation>“{setting}”为“{text}”，应为{wanted}。</translation>
</message>
<message>
  <source>Prices or capacities are given by the parcel. Enter “Weight of a parcel” (PARCEL_KG).</source>
  <translation>价格或载量是按件填写的。请填写“每件重量”（PARCEL_KG）。</translation>
</message>
<message>
  <source>“Volume of a parcel” needs its weight too. Enter “Weight of a parcel” (PARCEL_KG).</source>
  <translation>填写“每件体积”时还需要每件的重量。请填写“每件重量”（PARCEL_KG）。</translation>
</message>
<message>
  <source>empty, or two times such as 12:00-13:00, at most {hours} hours apart and after the trucks leave at {start}</source>
  <translation>空白，或如 12:00-13:00 的两个时刻，相隔不超过 {hours} 小时，且不早于干线车发车时间 {start}</translation>
</message>
<message>
  <source>Lunch</source>
  <translation>午休</translation>
</message>
<message>
  <source>a time such as 18:00, after the trucks leave at {start}</source>
  <translation>18:00 这样的时间，且晚于干线车发车时间 {start}</translation>
</message>
<message>
  <source>The travel factors are {factors}. Put them in the order low, likely, high.</source>
  <translation>行车时间系数为 {factors}。请按最低、最可能、最高的顺序填写。</translation>
</message>
<message>
  <source>Trucks leave at “{text}”, which is no time. Write it like 06:00.</source>
  <translation>干线车发车时间“{text}”不是有效时间。请写成 06:00 的形式。</translation>
</message>
<message>
  <source>no limit</source>
  <translation>不限</translation>
</message>
<message>
  <source>not given</source>
  <translation>未填写</translation>
</message>
<message>
  <source>Trucks leave at</source>
  <translation>干线车发车时间</translation>
</message>
<message>
  <source>Time windows are counted from this time.</source>
  <translation>服务时段从这一时刻起算。</translation>
</message>
<message>
  <source>How long a van stays at a village, where no field says.</source>
  <translation>字段未给出时，配送车在每个村停留的时间。</translation>
</message>
<message>
  <source>Stay at a village</source>
  <translation>每村停留</translation>
</message>
<message>
  <source>Each centre may serve villages from its own yard, which needs no truck and no handover.</source>
  <translation>各县级中心可从自有场地直接配送到村，无需干线车，也无需交接。</translation>
</message>
<message>
  <source>Vans may also leave from the centres</source>
  <translation>配送车也可从县级中心出发</translation>
</message>
<message>
  <source>Such as 12:00-13:00. Nobody drives, loads or serves then, and it counts towards no shift.</source>
  <translation>如 12:00-13:00。其间不行车、不装卸、不服务，也不计入工时。</translation>
</message>
<message>
  <source>none, or such as 12:00-13:00</source>
  <translation>无，或如 12:00-13:00</translation>
</message>
<message>
  <source>How many parcels fill one vehicle. It takes the place of the m³, and its capacity in kg holds too.</source>
  <translation>一辆车可装多少件。它取代以立方米计的容积，载重限制仍然有效。</translation>
</message>
<message>
  <source>Room for</source>
  <translation>可装件数</translation>
</message>
<message>
  <source>parcels</source>
  <translation>件</translation>
</message>
<message>
  <source>not used</source>
  <translation>不使用</translation>
</message>
<message>
  <source>The mean room that a parcel takes in a loaded vehicle. With its weight, it gives the density.</source>
  <translation>装车后平均每件所占的空间。与每件重量一起得出密度。</translation>
</message>
<message>
  <source>Volume of a parcel</source>
  <translation>每件体积</translation>
</message>
<message>
  <source>Unit of a parcel's volume</source>
  <translation>每件体积的单位</translation>
</message>
<message>
  <source>litres</source>
  <translation>升</translation>
</message>
<message>
  <source>m³</source>
  <translation>立方米</translation>
</message>
<message>
  <source>A m³ is 1,000 litres.</source>
  <translation>1 立方米等于 1000 升。</translation>
</message>
<message>
  <source>kg/m³</source>
  <translation>公斤/立方米</translation>
</message>
<message>
  <source>The kg of deliveries that fill a m³, where the volume of a parcel is not given.</source>
  <translation>每立方米配送货物的公斤数，在未填每件体积时使用。</translation>
</message>
<message>
  <source>Density</source>
  <translation>密度</translation>
</message>
<message>
  <source>The kg of pickups that fill a m³. Farm produce is denser than parcels.</source>
  <translation>每立方米揽收货物的公斤数。农产品比快件密实。</translation>
</message>
<message>
  <source>Density of pickups</source>
  <translation>揽收货物密度</translation>
</message>
<message>
  <source>as deliveries</source>
  <translation>与配送货物相同</translation>
</message>
<message>
  <source>If it is set, it takes the place of the value by the kg.</source>
  <translation>填写后，将取代按公斤计的数值。</translation>
</message>
<message>
  <source>by the kg</source>
  <translation>按公斤</translation>
</message>
<message>
  <source>¥/parcel</source>
  <translation>元/件</translation>
</message>
<message>
  <source>The mean weight. It converts fields that count parcels, and results then show parcels too.</source>
  <translation>每件的平均重量。用于换算按件计的字段，结果中也会同时显示件数。</translation>
</message>
<message>
  <source>Weight of a parcel</source>
  <translation>每件重量</translation>
</message>
<message>
  <source>kg</source>
  <translation>公斤</translation>
</message>
<message>
  <source>Chinese web maps shift positions by hundreds of metres. Centres, stations and villages are shifted back.</source>
  <translation>国内网络地图的坐标有几百米的偏移。县级中心、配送站和村的坐标都会被纠正。</translation>
</message>
<message>
  <source>What the files declare</source>
  <translation>按文件所注</translation>
</message>
<message>
  <source>Amap or Tencent (GCJ-02)</source>
  <translation>高德或腾讯（GCJ-02）</translation>
</message>
<message>
  <source>Baidu (BD-09)</source>
  <translation>百度（BD-09）</translation>
</message>
<message>
  <source>Positions come from</source>
  <translation>坐标来源</translation>
</message>
<message>
  <source>Shifts the result's layers, maps and exported files to lie on such a map. Distances and costs do not change.</source>
  <translation>将结果图层、地图和导出文件的坐标偏移，使其与该底图对齐。距离和成本不变。</translation>
</message>
<message>
  <source>GPS, Tianditu or OpenStreetMap (no shift)</source>
  <translation>GPS、天地图或 OpenStreetMap（不偏移）</translation>
</message>
<message>
  <source>Draw for the base map</source>
  <translation>结果对齐的底图</translation>
</message>
<message>
  <source>What becomes of villages whose position is empty, 0 or a remark. The result says how many they are.</source>
  <translation>坐标为空、为 0 或只有文字说明的村如何处理。结果中会注明其数量。</translation>
</message>
<message>
  <source>Stop the run</source>
  <translation>暂不运行</translation>
</message>
<message>
  <source>Put them at their township</source>
  <translation>按所属乡镇定位</translation>
</message>
<message>
  <source>Leave them out</source>
  <translation>不纳入规划</translation>
</message>
<message>
  <source>Villages without a position</source>
  <translation>没有坐标的村</translation>
</message>
<message>
  <source>For each village that has no number of its own in the field “Visits a week”.</source>
  <translation>适用于“每周配送次数”字段未填写的村。</translation>
</message>
<message>
  <source>daily</source>
  <translation>每天</translation>
</message>
<message>
  <source>But a village that receives more than this on a working day is visited daily.</source>
  <translation>但每个运营日的配送量超过此值的村仍每天配送。</translation>
</message>
<message>
  <source>Daily above</source>
  <translation>每天配送的货量起点</translation>
</message>
<message>
  <source>no exception</source>
  <translation>无例外</translation>
</message>
<message>
  <source>How many times as long as stated a day's driving takes. Plans leave time for it, by the safety, and the simulation counts late arrivals and overtime.</source>
  <translation>实际行车时间与正常行车时间之比。方案按保障度预留时间，模拟时统计迟到和超时情况。</translation>
</message>
<message>
  <source>Travel factor, low</source>
  <translation>行车时间系数（最低）</translation>
</message>
<message>
  <source>Travel factor, likely</source>
  <translation>行车时间系数（最可能）</translation>
</message>
<message>
  <source>Travel factor, high</source>
  <translation>行车时间系数（最高）</translation>
</message>
<message>
  <source>Fees by the parcel</source>
  <translation>按件分拣代收费</translation>
</message>
<message>
  <source>The interest a year with which investments are spread over their years of use.</source>
  <translation>按使用年限分摊投资时采用的年利率。</translation>
</message>
<message>
  <source>Discount rate</source>
  <translation>折现率</translation>
</message>
<message>
  <source>The sign or name with which money is shown. Nothing is converted.</source>
  <translation>金额所用的货币符号或名称。只改变显示，不作换算。</translation>
</message>
<message>
  <source>Currency</source>
  <translation>货币</translation>
</message>
<message>
  <source>Yearly figures are for so many days, and monthly or yearly rents and freight are spread over them. Automatic is 365, or 52 weeks where the week has five or six days.</source>
  <translation>全年金额按此天数计算，按月、按年填写的租金和货量也按此折算到每日。“自动”取 365 天；每周工作五天或六天的，按 52 周计。</translation>
</message>
<message>
  <source>Working days a year</source>
  <translation>全年运营天数</translation>
</message>
<message>
  <source>automatic</source>
  <translation>自动</translation>
</message>
<message>
  <source>What a table's figure for a day means where some days are not worked. As the mean of all days, it is raised on the working days, so that the year keeps its freight.</source>
  <translation>有休息日时，表中“每天”的货量指什么。若为全年日均值，运营日的货量相应上调，使全年货量不变。</translation>
</message>
<message>
  <source>That of a working day</source>
  <translation>每个运营日的货量</translation>
</message>
<message>
  <source>The mean of all 365 days</source>
  <translation>全年 365 天的日均值</translation>
</message>
<message>
  <source>A day's freight is</source>
  <translation>表中日货量指</translation>
</message>
<message>
  <source>The search finds the cheapest plans. INSGA-II is the published method, and also offers plans that cost more but serve better. The exact method proves a plan the cheapest, for up to 15 villages.</source>
  <translation>搜索法得到的方案成本最低。INSGA-II 是论文中的方法，还会给出成本较高但服务更好的方案。精确法可证明方案最优，限 15 个村以内。</translation>
</message>
<message>
  <source>Search (recommended)</source>
  <translation>搜索法（推荐）</translation>
</message>
<message>
  <source>K-means and INSGA-II</source>
  <translation>K-means 与 INSGA-II</translation>
</message>
<message>
  <source>Exact</source>
  <translation>精确法</translation>
</message>
<message>
  <source>Method</source>
  <translation>方法</translation>
</message>
<message>
  <source>INSGA-II: how many groups K-means makes of the villages. Each group gets a station.</source>
  <translation>INSGA-II：K-means 把村分成多少组。每组分得一个配送站。</translation>
</message>
<message>
  <source>Clusters (K)</source>
  <translation>聚类数（K）</translation>
</message>
<message>
  <source>the elbow</source>
  <translation>肘点</translation>
</message>
<message>
  <source>INSGA-II: how many plans compete in each generation.</source>
  <translation>INSGA-II：每一代有多少个方案参与竞争。</translation>
</message>
<message>
  <source>Population</source>
  <translation>种群规模</translation>
</message>
<message>
  <source>INSGA-II: how many generations to breed, if the time budget allows.</source>
  <translation>INSGA-II：在时间允许时进化多少代。</translation>
</message>
<message>
  <source>Generations</source>
  <translation>进化代数</translation>
</message>
<message>
  <source>INSGA-II: the chance that a new plan has two parents.</source>
  <translation>INSGA-II：新方案由两个父代产生的概率。</translation>
</message>
<message>
  <source>Crossover</source>
  <translation>交叉概率</translation>
</message>
<message>
  <source>INSGA-II: the chance that a new plan is changed at random.</source>
  <translation>INSGA-II：新方案被随机改动的概率。</translation>
</message>
<message>
  <source>Mutation</source>
  <translation>变异概率</translation>
</message>
<message>
  <source>INSGA-II: also try other stations, and improve each plan by local search. Off, it runs as printed.</source>
  <translation>INSGA-II：同时尝试其他配送站，并用局部搜索改进每个方案。关闭后按论文原样运行。</translation>
</message>
<message>
  <source>Improve on the published method</source>
  <translation>在论文方法上改进</translation>
</message>
<message>
  <source>The kg a day for each person or household. It is used only where no field gives the delivery.</source>
  <translation>每人（或每户）每天的公斤数。仅在没有字段给出配送量时使用。</translation>
</message>
<message>
  <source>Delivery per head</source>
  <translation>人均配送量</translation>
</message>
<message>
  <source>The likely kg a day from each person or household. It is used only where no field gives the pickup.</source>
  <translation>每人（或每户）每天通常的寄出量（公斤）。仅在没有字段给出揽收量时使用。</translation>
</message>
<message>
  <source>Pickup per head</source>
  <translation>人均揽收量</translation>
</message>
<message>
  <source>How far the low and high pickups lie from the likely one, where no field gives them.</source>
  <translation>没有字段给出上下限时，上下限偏离常规揽收量的幅度。</translation>
</message>
<message>
  <source>Pickup spread</source>
  <translation>揽收量浮动</translation>
</message>
<message>
  <source>A road that ends this near to another is joined to it.</source>
  <translation>道路端点与另一条道路的距离在此以内时，将两者连接。</translation>
</message>
<message>
  <source>Join gaps up to</source>
  <translation>自动连接间隙</translation>
</message>
<message>
  <source>m</source>
  <translation>米</translation>
</message>
<message>
  <source>A place farther than this from the connected roads cannot be served.</source>
  <translation>距连通道路超过此距离的地点无法配送。</translation>
</message>
<message>
  <source>Longest way to a road</source>
  <translation>最长接入距离</translation>
</message>
<message>
  <source>For tricycles and motorcycles. Steps are never used.</source>
  <translation>适用于三轮车和摩托车。台阶一律不走。</translation>
</message>
<message>
  <source>Drive on footways and paths</source>
  <translation>允许走人行道和小路</translation>
</message>
<message>
  <source>Trucks keep off roads whose maxweight is lower.</source>
  <translation>限重（maxweight）低于此值的道路，干线车不走。</translation>
</message>
<message>
  <source>t</source>
  <translation>吨</translation>
</message>
<message>
  <source>twice its capacity</source>
  <translation>载重的两倍</translation>
</message>
<message>
  <source>Weight of a loaded truck</source>
  <translation>干线车满载总重</translation>
</message>
<message>
  <source>The vehicle keeps off roads and barriers whose stated width or height is less.</source>
  <translation>道路或路障标明的宽度、高度小于此值时，车辆不从该处通行。</translation>
</message>
<message>
  <source>Width of a truck</source>
  <translation>干线车宽度</translation>
</message>
<message>
  <source>Height of a truck</source>
  <translation>干线车高度</translation>
</message>
<message>
  <source>Width of a van</source>
  <translation>配送车宽度</translation>
</message>
<message>
  <source>Height of a van</source>
  <translation>配送车高度</translation>
</message>
<message>
  <source>A line that is drawn, and lists no villages, passes those that lie this near to it.</source>
  <translation>已绘制但未列出途经村的线路，视为途经此距离以内的村。</translation>
</message>
<message>
  <source>Villages within</source>
  <translation>沿线距离</translation>
</message>
<message>
  <source>Each plan then states its saving against today's stations and routes, priced with the same settings.</source>
  <translation>每个方案都按相同设置测算现状的站点和线路，并说明比现状节省多少。</translation>
</message>
<message>
  <source>Price today with every plan</source>
  <translation>每次规划时测算现状</translation>
</message>
<message>
  <source>How much room is left for uncertain pickups: 50 % fits the likely pickup, 100 % the highest.</source>
  <translation>为不确定的揽收量预留多少余量：50% 可装下常规揽收量，100% 可装下上限。</translation>
</message>
<message>
  <source>Safety</source>
  <translation>保障度</translation>
</message>
<message>
  <source>The longest time to search. The search ends sooner when more time is unlikely to help.</source>
  <translation>最长计算时间。方案难以继续改进时会提前结束。</translation>
</message>
<message>
  <source>Time budget</source>
  <translation>计算时间上限</translation>
</message>
<message>
  <source>s</source>
  <translation>秒</translation>
</message>
<message>
  <source>Search this many steps, whatever the time budget, so that a run can be repeated exactly.</source>
  <translation>固定计算步数，不受时间上限限制，使结果可以完全重现。</translation>
</message>
<message>
  <source>Iterations</source>
  <translation>迭代次数</translation>
</message>
<message>
  <source>by time</source>
  <translation>按时间</translation>
</message>
<message>
  <source>How many processor cores to use.</source>
  <translation>使用多少个处理器核心。</translation>
</message>
<message>
  <source>Threads</source>
  <translation>线程数</translation>
</message>
<message>
  <source>all cores</source>
  <translation>全部核心</translation>
</message>
<message>
  <source>Plan for the others, and list these with their reasons, instead of refusing to plan.</source>
  <translation>照常规划其余各村，并列出这些村及原因。</translation>
</message>
<message>
  <source>Leave out villages that cannot be served</source>
  <translation>跳过无法配送的村</translation>
</message>
<message>
  <source>For layers and tables that have none. Longitude and latitude, and Gauss-Krüger zone prefixes, need none.</source>
  <translation>用于没有坐标系的图层和表格。经纬度和含带号的高斯－克吕格坐标无需设置。</translation>
</message>
<message>
  <source>under Service</source>
  <translation>“服务”页</translation>
</message>
<message>
  <source>in the parameters</source>
  <translation>参数中</translation>
</message>
<message>
  <source>Preview is in the plugin's dock. Its “Copy for Processing” gives the text to enter here, under “how to read”.</source>
  <translation>“预览”在插件面板中。点其中的“复制给处理工具”，再把所得文字填入此处的“读取方式”。</translation>
</message>
<message>
  <source>Preview</source>
  <translation>预览</translation>
</message>
<message>
  <source>{count} days ({first} to {last})</source>
  <translation>{count} 天（{first} 至 {last}）</translation>
</message>
<message>
  <source>{count} weeks ({first} to {last})</source>
  <translation>{count} 周（{first} 至 {last}）</translation>
</message>
<message>
  <source>{count} months ({first} to {last})</source>
  <translation>{count} 个月（{first} 至 {last}）</translation>
</message>
<message>
  <source>{count} quarters ({first} to {last})</source>
  <translation>{count} 个季度（{first} 至 {last}）</translation>
</message>
<message>
  <source>{count} years ({first} to {last})</source>
  <translation>{count} 年（{first} 至 {last}）</translation>
</message>
<message>
  <source>parted into deliveries and pickups</source>
  <translation>分为配送和揽收</translation>
</message>
<message>
  <source>summed over {count} firms ({names})</source>
  <translation>{count} 家企业（{names}）相加</translation>
</message>
<message>
  <source>added up</source>
  <translation>各行相加</translation>
</message>
<message>
  <source>only the latest period, {period}, was taken</source>
  <translation>只取最近一期（{period}）</translation>
</message>
<message>
  <source>averaged over {span}</source>
  <translation>按 {span}求平均</translation>
</message>
<message>
  <source>each firm over the time that it reports</source>
  <translation>各企业按其填报的时段计算</translation>
</message>
<message>
  <source>taken as the freight of {period}</source>
  <translation>视为 {period} 的货量</translation>
</message>
<message>
  <source>averaged</source>
  <translation>各行求平均</translation>
</message>
<message>
  <source>; </source>
  <translation>；</translation>
</message>
<message>
  <source>{steps} (by {fields})</source>
  <translation>{steps}（依据：{fields}）</translation>
</message>
<message>
  <source>{rows} rows give a day's freight of {count} villages: {how}. To change that, set “{label}” in Preview.</source>
  <translation>由 {rows} 行得出 {count} 个村的日货量：{how}。如需更改，请在预览中设置“{label}”。</translation>
</message>
<message>
  <source>the waybills have no dates, so they were taken as one day's. If they are more, choose the unit in Preview.</source>
  <translation>运单没有日期，已视为同一天的运单。如不止一天，请在预览中选择单位。</translation>
</message>
<message>
  <source>a day on which a village has no figure counts as 0. If it was only not recorded, set “{label}” in Preview.</source>
  <translation>某村没有数据的日子按 0 计。如只是漏记，请在预览中设置“{label}”。</translation>
</message>
<message>
  <source>some villages have no figure in some periods, and got the mean of their others. If they had no freight then, set “{label}” in Preview.</source>
  <translation>部分村缺少某些时段的数据，已按其余时段求平均。如当时确无货量，请在预览中设置“{label}”。</translation>
</message>
<message>
  <source>{count} days between the first and the last have no row at all, and were not counted. To count them as 0, set “{label}” in Preview.</source>
  <translation>起止日期之间有 {count} 天没有任何记录，未计入天数。如需按 0 计入，请在预览中设置“{label}”。</translation>
</message>
<message>
  <source>“{field}” does not say which way the freight goes, and was taken as deliveries.</source>
  <translation>“{field}”未说明是配送还是揽收，已视为配送量。</translation>
</message>
<message>
  <source>{fields} do not add up to “{total}”, which was used.</source>
  <translation>{fields} 之和与“{total}”不符，已采用后者。</translation>
</message>
<message>
  <source>“{field}” was read as a day's figure. If it is the total of a year or month, say so in Preview.</source>
  <translation>“{field}”已按每天的数量读取。如果是全年或全月的合计，请在“预览”中选择。</translation>
</message>
<message>
  <source>“{field}” was read as the total of its period, such as {period}. If it is a day's figure, say so in Preview.</source>
  <translation>“{field}”已按所在时段（如 {period}）的总量读取。如为日均量，请在预览中注明。</translation>
</message>
<message>
  <source>{count} rows repeat a waybill, which was counted once: {rows}.</source>
  <translation>{count} 行的运单号重复，只计一次：{rows}。</translation>
</message>
<message>
  <source>{count} rows repeat others in every cell, and were counted too: {rows}.</source>
  <translation>{count} 行与其他行完全相同，也已计入：{rows}。</translation>
</message>
<message>
  <source>others</source>
  <translation>其他</translation>
</message>
<message>
  <source>freight of no named firm</source>
  <translation>未注明企业的货量</translation>
</message>
<message>
  <source>{pct} % of the freight is not given by firm. It was shared among the firms as the rest of each village's freight is, or else as the county's.</source>
  <translation>{pct}% 的货量未按企业分列，已按各村其余货量中各企业的占比分摊；该村没有分企业货量的，按全县占比分摊。</translation>
</message>
<message>
  <source>“{others}” is {pct} % of the freight: {names}. The study of joint delivery treats it as one firm with one network of its own, so the saving differs if it is several firms, or belongs to the named ones.</source>
  <translation>“{others}”占货量的 {pct}%，指{names}。共同配送分析将其视为一家自建网络的企业；若实为多家企业，或本属已列名的企业，节约额会有所不同。</translation>
</message>
<message>
  <source>a rate per head is set, but no field holds people or households. Choose one, or clear the rate.</source>
  <translation>已设置人均货量，但没有人口或户数字段。请选择字段，或清除该设置。</translation>
</message>
<message>
  <source>“{field}” is empty in every row. Fill it in, or choose another field.</source>
  <translation>“{field}”各行均为空。请填写，或另选字段。</translation>
</message>
<message>
  <source>the estimate</source>
  <translation>估算值</translation>
</message>
<message>
  <source>“{column}” was computed as {formula}.</source>
  <translation>“{column}”按 {formula} 计算。</translation>
</message>
<message>
  <source>“{column}” was estimated as {formula}.</source>
  <translation>“{column}”按 {formula} 估算。</translation>
</message>
<message>
  <source>{kg} kg delivered</source>
  <translation>配送 {kg} 公斤</translation>
</message>
<message>
  <source>{kg} kg picked up</source>
  <translation>揽收 {kg} 公斤</translation>
</message>
<message>
  <source>The freight of {count} villages is estimated from “{field}”, at {rates} a head a day.</source>
  <translation>{count} 个村的货量按“{field}”估算，每人（户）每日{rates}。</translation>
</message>
<message>
  <source>a day's freight was taken as the mean of all 365 days, so each of the {days} working days has {pct} % more. If it is that of a working day, change “A day's freight is” (FREIGHT_DAY).</source>
  <translation>表中日货量按全年 365 天的日均值理解，因此 {days} 个运营日每天的货量上调 {pct}%。如果它本是运营日的货量，请修改“表中日货量指”（FREIGHT_DAY）。</translation>
</message>
<message>
  <source>Freight is counted on only {days} days, so it and its income may be {pct} % too low. If a day's figure is the mean of all days, change “A day's freight is” (FREIGHT_DAY).</source>
  <translation>全年货量只按 {days} 天计，货量和收入可能少算 {pct}%。如果日货量是全年日均值，请修改“表中日货量指”（FREIGHT_DAY）。</translation>
</message>
<message>
  <source>no field holds the delivery. To estimate it from “{field}”, set “Delivery per head”, such as 0.05 kg.</source>
  <translation>没有配送量字段。如需按“{field}”估算，请设置“人均配送量”，如 0.05 公斤。</translation>
</message>
<message>
  <source>no field holds the delivery. Choose one, or enter kg or a formula such as "population" * 0.05. The fields are: {fields}.</source>
  <translation>没有配送量字段。请选择字段，或输入公斤数，或输入 "population" * 0.05 之类的公式。现有字段：{fields}。</translation>
</message>
<message>
  <source>If another table has it, give that as “{table}”.</source>
  <translation>如数据在另一张表中，请将其选为“{table}”。</translation>
</message>
<message>
  <source>each village's likely pickup is the mean of its days, and its low and high are its least and most, without one day in twenty at each end. To use the mean ± a share, set “Pickup spread”.</source>
  <translation>各村的最可能揽收量取各日平均值，下限和上限取最少和最多的一天（两端各去掉二十分之一的天数）。如需按平均值上下浮动，请设置“揽收量浮动”。</translation>
</message>
<message>
  <source>pickups vary so much that income is counted on {pct} % more of them than their mean. To count the mean, set “Pickup spread”.</source>
  <translation>揽收量波动很大，计算收入所用的揽收量比平均值多 {pct}%。如需按平均值计算，请设置“揽收量浮动”。</translation>
</message>
<message>
  <source>the likely pickup ± {pct} %</source>
  <translation>常规揽收量上下浮动 {pct}%</translation>
</message>
<message>
  <source>the likely pickup</source>
  <translation>常规揽收量</translation>
</message>
<message>
  <source>no field holds pickups, so there are none.</source>
  <translation>没有揽收量字段，按无揽收计算。</translation>
</message>
<message>
  <source>no field holds the low or the high pickup; {used} was used.</source>
  <translation>没有揽收量下限或上限字段，已采用{used}。</translation>
</message>
<message>
  <source>no field holds the likely pickup, so the mean of low and high was used.</source>
  <translation>没有常规揽收量字段，已采用上下限的平均值。</translation>
</message>
<message>
  <source>the mean of low and high, or else 0,</source>
  <translation>上下限的平均值（若无则为 0）</translation>
</message>
<message>
  <source>their demand was taken from “{name}” in the same file.</source>
  <translation>各村的业务量取自同一文件中的“{name}”。</translation>
</message>
<message>
  <source>the same file has demand in {names}, which was not joined. To use it, give the file as “{table}” ({key}), and choose its sheet and fields in Preview.</source>
  <translation>同一文件的 {names} 中有业务量，但未与各村对应。如需使用，请将该文件选为“{table}”（{key}），并在预览中选择工作表和字段。</translation>
</message>
<message>
  <source>hidden</source>
  <translation>已隐藏</translation>
</message>
<message>
  <source>unticked in Preview</source>
  <translation>在“预览”中取消勾选</translation>
</message>
<message>
  <source>filtered out</source>
  <translation>被筛选条件排除</translation>
</message>
<message>
  <source>“{field}” does not agree with the villages' codes, so only names were compared.</source>
  <translation>“{field}”与各村的代码不一致，因此只按名称对应。</translation>
</message>
<message>
  <source>several townships have a village of that name</source>
  <translation>多个乡镇都有同名的村</translation>
</message>
<message>
  <source>no field holds the delivery, or anything else that the villages lack. Choose one in Preview. The fields are: {fields}.</source>
  <translation>没有字段记有配送量或村表所缺的其他数据。请在预览中选择。现有字段：{fields}。</translation>
</message>
<message>
  <source>no such village</source>
  <translation>没有这个村</translation>
</message>
<message>
  <source>its village is left out</source>
  <translation>该村未纳入规划</translation>
</message>
<message>
  <source>these sheets have the same villages: {names}. Give the file as “{table}” (DEMAND), and in Preview choose one of them, or set “{label}”.</source>
  <translation>这些工作表记有相同的村：{names}。请将该文件选为“{table}”（DEMAND），并在预览中选择其中一张，或设置“{label}”。</translation>
</message>
<message>
  <source>several rows are for {names}, and no date or firm tells them apart. Set “{label}” in Preview.</source>
  <translation>{names} 各有多行，且没有日期或企业可以区分。请在预览中设置“{label}”。</translation>
</message>
<message>
  <source>several rows are for {names}, and were added up. To change that, set “{label}” in Preview.</source>
  <translation>{names} 有多行，已相加。如需更改，请在预览中设置“{label}”。</translation>
</message>
<message>
  <source>no row matches a village. It has {theirs}, and the villages are {ours}. In Preview, choose the fields with the name or the code in both tables.</source>
  <translation>没有一行能对应到村。表中是 {theirs}，而各村是 {ours}。请在预览中为两张表选择名称或代码字段。</translation>
</message>
<message>
  <source>“{table}” takes the place of {fields}.</source>
  <translation>已用“{table}”代替 {fields}。</translation>
</message>
<message>
  <source>They may be these villages, which have no row: {pairs}.</source>
  <translation>它们可能是以下没有记录的村：{pairs}。</translation>
</message>
<message>
  <source>{label}: {text}</source>
  <translation>{label}：{text}</translation>
</message>
<message>
  <source>{count} of {villages} villages were found in it.</source>
  <translation>{villages} 个村中有 {count} 个在此表中找到。</translation>
</message>
<message>
  <source>{count} of its places match no village, so {pct} % of its freight is not planned: {names}.</source>
  <translation>表中有 {count} 处对应不到村，因此 {pct}% 的货量未纳入规划：{names}。</translation>
</message>
<message>
  <source>Give them their villages' names or codes in the file, or untick them in Preview.</source>
  <translation>请在文件中改为对应村的名称或代码，或在预览中取消勾选。</translation>
</message>
<message>
  <source>{count} villages have no row in it, and get nothing from it: {names}.</source>
  <translation>{count} 个村在此表中没有记录，未从中取得数据：{names}。</translation>
</message>
<message>
  <source>these were joined, and should be checked: {pairs}.</source>
  <translation>以下各项已对应，请核对：{pairs}。</translation>
</message>
<message>
  <source>its code and its name are those of two villages</source>
  <translation>代码和名称分属两个村</translation>
</message>
<message>
  <source>by its code, though the names differ</source>
  <translation>代码相同，但名称不同</translation>
</message>
<message>
  <source>several villages fit</source>
  <translation>有多个村与之相符</translation>
</message>
<message>
  <source>the village of that name is in another township</source>
  <translation>同名的村在另一个乡镇</translation>
</message>
<message>
  <source>by its township and name, though the codes differ</source>
  <translation>乡镇和名称相同，但代码不同</translation>
</message>
<message>
  <source>the village of that name has another code</source>
  <translation>同名的村代码不同</translation>
</message>
<message>
  <source>though one is a 村 and the other a 社区</source>
  <translation>一个是村，一个是社区</translation>
</message>
<message>
  <source>the rows of each village differ in “{field}” ({values}), and were added up. If only one of them is meant, set a filter in Preview.</source>
  <translation>各村的多行“{field}”不同（{values}），已相加。如只需其中一种，请在预览中设置筛选条件。</translation>
</message>
<message>
  <source>“{field}” has no date like the other rows' in {rows}. Correct it, or untick the row in Preview.</source>
  <translation>{rows} 的“{field}”不是与其他行同类的日期。请更正，或在预览中取消勾选该行。</translation>
</message>
<message>
  <source>“{field}” does not say which way the freight goes in {rows}. Write 进港 (delivery) or 出港 (pickup), or set a filter in Preview.</source>
  <translation>{rows} 的“{field}”未说明货物方向。请填写进港（配送）或出港（揽收），或在预览中设置筛选条件。</translation>
</message>
<message>
  <source>the rows of {names} differ in “{field}”. The first was used.</source>
  <translation>{names} 各行的“{field}”不一致，已采用第一个。</translation>
</message>
<message>
  <source>an unknown type</source>
  <translation>类型不明</translation>
</message>
<message>
  <source>it has no lines drawn, and no field lists the villages that they pass. Choose one. The fields are: {fields}.</source>
  <translation>其中没有绘制的线路，也没有字段列出途经村。请选择一个字段。现有字段：{fields}。</translation>
</message>
<message>
  <source>it has {count} lines; at most {most} can be planned.</source>
  <translation>共有 {count} 条线路，最多只能规划 {most} 条。</translation>
</message>
<message>
  <source>no field names the lines. Choose one, or add one called line or 线路.</source>
  <translation>没有字段给出线路名称。请选择一个字段，或添加名为“线路”的列。</translation>
</message>
<message>
  <source>{place} names no line. Give it a name.</source>
  <translation>{place}没有线路名称，请填写。</translation>
</message>
<message>
  <source>rows that name no line, such as {place}, were taken to continue the line above.</source>
  <translation>未填线路名称的行（如{place}）已视为上一条线路的续行。</translation>
</message>
<message>
  <source>{place} has a price a kg and another a parcel. Keep one of them.</source>
  <translation>{place}同时填有每公斤运价和每件运价，且二者不一致。请只保留一个。</translation>
</message>
<message>
  <source>rows {first} and {other} of line {line} differ in “{column}”. Give the figure of the whole line in both, or give them different names.</source>
  <translation>线路 {line} 的第 {first} 行与第 {other} 行“{column}”不一致。请都填整条线路的数值，或改用不同的线路名称。</translation>
</message>
<message>
  <source>empty, or one of: {names}</source>
  <translation>空，或以下之一：{names}</translation>
</message>
<message>
  <source>these were taken to name starts: {names}.</source>
  <translation>以下名称已按起点对应：{names}。</translation>
</message>
<message>
  <source>{count} lines were taken to serve every village within {metres} m of them in a straight line.</source>
  <translation>{count} 条线路按直线距离 {metres} 米以内的村均可捎带处理。</translation>
</message>
<message>
  <source>lines that list their villages pass only those. To go by distance, clear “Villages passed”.</source>
  <translation>已列出途经村的线路只途经所列的村。如需按距离确定，请清空“途经村”。</translation>
</message>
<message>
  <source>these pass no village that is planned, and were not used: {names}.</source>
  <translation>以下线路不途经任何参与规划的村，未予使用：{names}。</translation>
</message>
<message>
  <source>where no start is given, one was assumed: {names}.</source>
  <translation>未填起点的线路采用了假定的起点：{names}。</translation>
</message>
<message>
  <source>these start at a station that is excluded, and cannot be used: {names}.</source>
  <translation>以下线路的起点配送站已被排除，无法使用：{names}。</translation>
</message>
<message>
  <source>no limit is given for {names}, so they may take any amount of freight.</source>
  <translation>{names}未填运力上限，因此按可捎带任意货量计算。</translation>
</message>
<message>
  <source>no fee or price is given for {names}, so they carry freight for nothing.</source>
  <translation>{names}未填费用或运价，因此按免费捎带计算。</translation>
</message>
<message>
  <source>“{column}” is empty for {names}; {used} was used.</source>
  <translation>{names}的“{column}”为空，已按{used}处理。</translation>
</message>
<message>
  <source>{names} have 0 to spare, and take nothing. For no limit, leave the cell empty.</source>
  <translation>{names}的可用运力为 0，不能带货。如不设上限，请留空。</translation>
</message>
<message>
  <source>{names} can take under {kg} kg a day. If these are tonnes, choose that unit in Preview.</source>
  <translation>{names}每天可带货物不足 {kg} 公斤。若单位是吨，请在“预览”中选择该单位。</translation>
</message>
<message>
  <source>{names} can take over {kg} kg a day. If that is for a month or a year, choose that unit in Preview.</source>
  <translation>{names}每天可带货超过 {kg} 公斤。如果这是按月或按年计的，请在预览中选择相应单位。</translation>
</message>
<message>
  <source>{names} have a fee such as ¥{fee} a day. If it is for a month or a year, choose that unit in Preview.</source>
  <translation>{names}的费用高达每天 {fee} 元。如果这是按月或按年计的，请在预览中选择相应单位。</translation>
</message>
<message>
  <source>{names} have a price such as ¥{price} a kg. If it is for a tonne, choose that unit in Preview.</source>
  <translation>{names}的运价高达每公斤 {price} 元。如果这是按吨计的，请在预览中选择相应单位。</translation>
</message>
<message>
  <source>figures for one run ({fields}) were multiplied by the runs a day in “{runs}”: {names}.</source>
  <translation>按每班计的数值（{fields}）已乘以“{runs}”中的日发班次：{names}。</translation>
</message>
<message>
  <source>{names} run less than once a day, but were planned as daily, with a day's share of room and fee.</source>
  <translation>{names} 每天不足一班，但按每天运行规划，运力和费用取日均值。</translation>
</message>
<message>
  <source>figures are for one run ({fields}), and one run a day was assumed for {names}. If there are more, give “Runs a day” a field in Preview.</source>
  <translation>有按每班计的数值（{fields}），{names} 按每天一班计。如不止一班，请在预览中为“日发班次”指定字段。</translation>
</message>
<message>
  <source>these were read as a whole day's, and not multiplied by the runs: {fields}. If one is for a run, write “per run” in its heading.</source>
  <translation>以下字段按全天数值读取，未乘以班次：{fields}。如为每班数值，请在表头注明“每班”。</translation>
</message>
<message>
  <source>“{field}” was not used. Each line was taken to run daily, with its limits and fee for the whole day.</source>
  <translation>未使用“{field}”。各线路均按每天运行计算，其运力和费用视为全天的数值。</translation>
</message>
<message>
  <source>{place} lists “{name}”, which could be any of: {villages}. Write its code or number as it is shown here, or its township before its name.</source>
  <translation>{place}所列的“{name}”可能是：{villages}。请按此处所示填写其代码或序号，或在村名前加上乡镇名。</translation>
</message>
<message>
  <source>near {place}</source>
  <translation>靠近{place}</translation>
</message>
<message>
  <source>it lists {texts}, but the villages are called {names}. Choose another field for “Villages passed”.</source>
  <translation>表中列出的是{texts}，而各村的名称是{names}。请为“途经村”另选字段。</translation>
</message>
<message>
  <source>{count} names match no village, and were left out: {names}.</source>
  <translation>{count} 个名称与任何村都不对应，未计入线路：{names}。</translation>
</message>
<message>
  <source>these were taken to name villages: {names}.</source>
  <translation>以下名称已按村对应：{names}。</translation>
</message>
<message>
  <source>these stops are centres or stations, and no villages: {names}.</source>
  <translation>以下途经点是配送中心或配送站，不是村：{names}。</translation>
</message>
<message>
  <source>these stops are villages that are not planned: {names}.</source>
  <translation>以下途经村未参与规划：{names}。</translation>
</message>
<message>
  <source>left out</source>
  <translation>未纳入</translation>
</message>
<message>
  <source>a logistics centre, not a village</source>
  <translation>物流园或分拨中心，不是村</translation>
</message>
<message>
  <source>Demand is missing for {count} of the {villages} villages: “{field}” gives nothing for them, so they were taken to have no freight. The plan is not for the whole county's freight.</source>
  <translation>{villages} 个村中有 {count} 个缺少货量：“{field}”没有这些村的数据，均按无货计算。本方案未涵盖全县货量。</translation>
</message>
<message>
  <source>empty, or a whole number of years from 1 to {most}</source>
  <translation>空白，或 1 至 {most} 之间的整年数</translation>
</message>
<message>
  <source>no investment</source>
  <translation>无投资</translation>
</message>
<message>
  <source>no years of use are given for {names}, so the investment was spread over {years}.</source>
  <translation>{names}未填使用年限，其投资按 {years} 年分摊。</translation>
</message>
<message>
  <source>The investment in {names} is only ¥{sum}. If it is in tens of thousands, enter it in full, or name that unit in the table.</source>
  <translation>{names}的投资仅为 {sum} 元。若原以万为单位，请填写完整金额，或在表中注明单位。</translation>
</message>
<message>
  <source>The discount rate is only {pct} %. For six per cent, enter 6.</source>
  <translation>折现率仅为 {pct}%。若为百分之六，请填 6。</translation>
</message>
<message>
  <source>{names} would emit over {kg} kg of CO₂ a km. If that is in grams, divide it by 1,000.</source>
  <translation>{names}每公里的二氧化碳排放超过 {kg} 公斤。若单位是克，请除以 1000。</translation>
</message>
<message>
  <source>These types have no purchase price of their own, so each vehicle was counted as bought for the fleet's ¥{sum}: {names}. For one that is hired, enter 0.</source>
  <translation>以下车型未填购置价，每辆均按车队的购置价 {sum} 元计入购车投资：{names}。租用的车型请填 0。</translation>
</message>
<message>
  <source>these are required or in use, yet have an investment, which was counted: {names}. For a station that exists, leave it empty.</source>
  <translation>以下配送站为必选或已在使用，却填有投资，且已计入成本：{names}。已建成的配送站请将投资留空。</translation>
</message>
<message>
  <source>“Market days” was not used, so all are visited daily. Set “Days a week” (DAYS).</source>
  <translation>未使用“赶集日”，各村均按每天配送计算。请设置“每周工作天数”（DAYS）。</translation>
</message>
<message>
  <source>vans call at {count} villages only on the days in “{field}”.</source>
  <translation>配送车只在“{field}”所列的日子到访 {count} 个村。</translation>
</message>
<message>
  <source>“{text}” for {place} was read as days of the week, from 1 for its first, and not as lunar dates.</source>
  <translation>{place}的“{text}”已按每周第几天理解（1 为第一天），而非农历日期。</translation>
</message>
<message>
  <source>days of the week, such as Mon, Thu or 1, 4. Lunar market days and dates of a month do not repeat each week: leave the cell empty, and give “Visits a week” instead</source>
  <translation>每周的日子，如“周一、周四”或“1、4”。农历赶集日和每月的日期不按周重复：请将此格留空，改填每周配送次数</translation>
</message>
<message>
  <source>empty, or days of the week such as Mon, Thu or 1, 4</source>
  <translation>空白，或每周的日子，如“周一、周四”或“1、4”</translation>
</message>
<message>
  <source>numbers from 1 to {days}, since a cycle of {days} days is no week</source>
  <translation>1 至 {days} 的数字，因为 {days} 天的周期不是一周</translation>
</message>
<message>
  <source>among the first {days} days of the week. Or raise “Days a week” (DAYS)</source>
  <translation>每周的前 {days} 天之内。也可增加“每周工作天数”（DAYS）</translation>
</message>
<message>
  <source>“{field}” is not in people, so the people served are not counted.</source>
  <translation>“{field}”的单位不是人，因此未统计服务人口。</translation>
</message>
<message>
  <source>“{field}” gives no number of people in {count} of {rows} rows, such as {place}. They are not counted.</source>
  <translation>“{field}”在 {rows} 行中有 {count} 行没有人口数，如{place}。这些村的人口未计入。</translation>
</message>
<message>
  <source>a typical rent is {rent} a day. If it is for a month or a year, choose that unit in Preview.</source>
  <translation>各站日租金大多在 {rent} 左右。如果这是月租或年租，请在“预览”中选择相应单位。</translation>
</message>
<message>
  <source>every delivery and pickup is 0. Check that the right field is chosen.</source>
  <translation>配送量和揽收量全部为 0。请检查所选字段是否正确。</translation>
</message>
<message>
  <source>a typical village has only {kg} kg a day. If these are tonnes, choose that unit in Preview.</source>
  <translation>各村每天一般只有 {kg} 公斤。如果单位是吨，请在“预览”中选择。</translation>
</message>
<message>
  <source>a typical village has {kg} kg a day. If that is for a month or a year, choose that unit in Preview.</source>
  <translation>各村每天一般多达 {kg} 公斤。如果这是一个月或一年的量，请在“预览”中选择相应单位。</translation>
</message>
<message>
  <source>the same {count} rows are given as centres, stations and villages. Give each its own layer, add a column that says 县级, 乡镇 or 村级, or set a filter in Preview.</source>
  <translation>同样的 {count} 行被同时用作县级中心、配送站和村。请分别提供图层，或增加一列注明县级、乡镇、村级，或在“预览”中设置筛选条件。</translation>
</message>
<message>
  <source>they are the same {count} places as “{layer}”. Check the layer.</source>
  <translation>这 {count} 个地点与“{layer}”完全相同。请检查所选图层。</translation>
</message>
<message>
  <source>all positions are whole degrees, which is up to 150 km off. Their decimals, or their minutes and seconds, may be lost.</source>
  <translation>所有坐标都是整度数，误差可达 150 公里。小数或分秒可能已丢失。</translation>
</message>
<message>
  <source>all positions have only one decimal, which is up to 15 km off. They may have been rounded.</source>
  <translation>所有坐标都只有一位小数，误差可达 15 公里。可能经过了四舍五入。</translation>
</message>
<message>
  <source>the decimals of all positions could be minutes and seconds. If they are, choose that unit in Preview.</source>
  <translation>所有坐标的小数部分都可能是分秒。如果确是分秒，请在“预览”中选择相应单位。</translation>
</message>
<message>
  <source>these are listed more than once at the same place, and each row counts: {names}.</source>
  <translation>以下地点在同一位置重复出现，每一行都已计入：{names}。</translation>
</message>
<message>
  <source>To make one village of each, set “{label}” in Preview.</source>
  <translation>如需各合并为一个村，请在预览中设置“{label}”。</translation>
</message>
<message>
  <source>the file's total of “{field}” is {total}, but the rows that were read add up to {sum}.</source>
  <translation>文件中“{field}”的合计为 {total}，而所读各行之和为 {sum}。</translation>
</message>
<message>
  <source>{place} lies {km} km from the nearest village. Check its position, and that its CRS is really {crs}.</source>
  <translation>{place}距最近的村 {km} 公里。请检查其位置，并确认其坐标系确为 {crs}。</translation>
</message>
<message>
  <source>The year's freight is scaled from only {days} days ({span}), which may not be typical.</source>
  <translation>全年货量仅由 {days} 天（{span}）的数据推算，未必有代表性。</translation>
</message>
<message>
  <source>November and the weeks before the Spring Festival are peaks, so the year's is probably too high.</source>
  <translation>11 月和春节前几周是旺季，全年货量很可能偏高。</translation>
</message>
<message>
  <source>{name} stands at {centre}, and was taken as its yard.</source>
  <translation>{name}位于{centre}，按该中心的自有场地计算。</translation>
</message>
<message>
  <source>{centre} yard</source>
  <translation>{centre}自有场地</translation>
</message>
<message>
  <source>{name} was added as a candidate, with no rent and no limit to its capacity.</source>
  <translation>已将{name}加入候选，不计租金，不限容量。</translation>
</message>
<message>
  <source>just one of: {names}</source>
  <translation>以下之一：{names}</translation>
</message>
<message>
  <source>these were taken to name stations: {names}.</source>
  <translation>以下名称已对应到配送站：{names}。</translation>
</message>
<message>
  <source>“Village's station” holds {texts}, but the stations are called {names}. Choose another field.</source>
  <translation>“所属配送站”中的内容是{texts}，而配送站的名称是{names}。请另选字段。</translation>
</message>
<message>
  <source>no station matches “{text}”, so any may serve its {count} villages: {names}.</source>
  <translation>没有与“{text}”对应的配送站，其 {count} 个村可由任一配送站服务：{names}。</translation>
</message>
<message>
  <source>One-way vans ({names}) can serve only {count} of {villages} villages, because the others have pickups, which must be brought back to the station.</source>
  <translation>不返回的配送车（{names}）只能服务 {villages} 个村中的 {count} 个，因为其余各村有揽收量，须运回配送站。</translation>
</message>
<message>
  <source>“Allowed van types” was not used, because the vans have no types. Add them under Service.</source>
  <translation>配送车未设车型，“可用车型”未使用。请在“服务”页添加车型。</translation>
</message>
<message>
  <source>empty, or some of these with commas between them: {names}</source>
  <translation>空，或从以下车型中选填并用逗号分隔：{names}</translation>
</message>
<message>
  <source>a window with a break, as in {place}, was read from its first start to its last end.</source>
  <translation>中间有间断的服务时段（如{place}）已按最早的开始至最晚的结束读取。</translation>
</message>
<message>
  <source>“{field}” holds times of day, so it was read as the time window and not as the stay.</source>
  <translation>“{field}”中是起止时刻，因此已作为服务时段读取，而不是停留时间。</translation>
</message>
<message>
  <source>“{field}” holds times of day, so it was not used as the stay.</source>
  <translation>“{field}”中是起止时刻，因此未用作停留时间。</translation>
</message>
<message>
  <source>two times of day such as 08:30-12:00</source>
  <translation>两个时刻，如 08:30-12:00</translation>
</message>
<message>
  <source>a time of day such as 08:30</source>
  <translation>时刻，如 08:30</translation>
</message>
<message>
  <source>filtered out or not selected</source>
  <translation>被筛选条件排除或未被选中</translation>
</message>
<message>
  <source>no position</source>
  <translation>没有坐标</translation>
</message>
<message>
  <source>“Visits a week” was not used, so all are visited daily. Set “Days a week” (DAYS).</source>
  <translation>未使用“每周配送次数”，各村均每天配送。请设置“每周工作天数”（DAYS）。</translation>
</message>
<message>
  <source>“Visits a week” is {visits}, but the week has only {days} days.</source>
  <translation>“每周配送次数”为 {visits}，但每周只有 {days} 个工作日。</translation>
</message>
<message>
  <source>empty, or a whole number from 1 to {days}, or such as “every 2 days”, “4 a month” or “Mon, Thu”</source>
  <translation>空值、1 至 {days} 的整数，或“隔日”“每月4次”“周一、周四”等写法</translation>
</message>
<message>
  <source>a plan calls at a village at least once a week and at most once a day, so “{field}” became these visits a week: {readings}.</source>
  <translation>方案中每村每周至少配送一次、每天至多一次，因此“{field}”已折算为以下每周次数：{readings}。</translation>
</message>
<message>
  <source>“{field}” was read as these visits a week: {readings}.</source>
  <translation>“{field}”已折算为以下每周次数：{readings}。</translation>
</message>
<message>
  <source>all {count} are visited daily, so the week repeats one day.</source>
  <translation>{count} 个村均每天配送，因此每天的线路相同。</translation>
</message>
<message>
  <source>“Daily above” is given in parcels. Enter “Weight of a parcel” (PARCEL_KG).</source>
  <translation>“每天配送的起点”按件填写，请同时填写“每件重量”（PARCEL_KG）。</translation>
</message>
<message>
  <source>Some room is given in parcels, and some in m³. Enter “Volume of a parcel” (PARCEL_VOLUME).</source>
  <translation>装载空间有的按件、有的按立方米填写。请填写“每件体积”（PARCEL_VOLUME）。</translation>
</message>
<message>
  <source>Room is counted in parcels. The m³ that are shown take a parcel as {litres} litres, which changes no plan.</source>
  <translation>装载空间按件计算。所示立方米数按每件 {litres} 升折算，这不影响方案。</translation>
</message>
<message>
  <source>Load space has no effect: vehicles were filled by weight alone, as the freight's bulk is not given. Enter “Volume of a parcel” or “Density” (DENSITY).</source>
  <translation>未填写货物体积，装车只按载重计算，未核算车厢是否装得下。请填写“每件体积”或“密度”（DENSITY）。</translation>
</message>
<message>
  <source>The freight's density has no effect, because no vehicle or line has a load space. Enter it under Service.</source>
  <translation>没有任何车辆或线路填写容积，因此货物密度不起作用。请在“服务”页填写。</translation>
</message>
<message>
  <source>Pickups were taken to be as bulky as deliveries. Farm produce takes less room: if they are that, enter “Density of pickups”.</source>
  <translation>揽收货物的密度按与配送货物相同计算。农产品所占空间较小：如揽收的是农产品，请填写“揽收货物密度”。</translation>
</message>
<message>
  <source>no density or volume is given for {names}, so the others' mean of {density} kg/m³ was used.</source>
  <translation>{names}未填密度或体积，已采用其他村的平均密度 {density} 公斤/立方米。</translation>
</message>
<message>
  <source>the county</source>
  <translation>全县</translation>
</message>
<message>
  <source>The freight of {names} has a density such as {density} kg/m³, where parcels have about 100 to 200. Check the units of its weight and volume.</source>
  <translation>{names}的货物密度出现 {density} 公斤/立方米，而快件一般约为 100 至 200。请检查重量和体积的单位。</translation>
</message>
<message>
  <source>The load space of {names} is over {m3} m³. If it is in litres or parcels, name that unit.</source>
  <translation>{names}的容积超过 {m3} 立方米。若单位是升或件，请注明。</translation>
</message>
<message>
  <source>as written</source>
  <translation>按原样</translation>
</message>
<message>
  <source>degrees.minutes seconds (109.3118)</source>
  <translation>度.分秒（109.3118）</translation>
</message>
<message>
  <source>degrees minutes (10931.3)</source>
  <translation>度分（10931.3）</translation>
</message>
<message>
  <source>{place} has no position. Give it one, or untick it in Preview.</source>
  <translation>{place}没有坐标。请补上坐标，或在“预览”中取消勾选该行。</translation>
</message>
<message>
  <source>the table has no coordinates. Name two columns “longitude” and “latitude”, or choose them in Preview. The fields are: {fields}.</source>
  <translation>表格没有坐标。请把两列命名为“经度”和“纬度”，或在“预览”中指定。现有字段：{fields}。</translation>
</message>
<message>
  <source>of several pairs of coordinates, “{x}” and “{y}” were used, and not: {others}.</source>
  <translation>表中有多组坐标，已采用“{x}”和“{y}”，未采用：{others}。</translation>
</message>
<message>
  <source>two coordinates, such as 109.5216,27.9286</source>
  <translation>一对坐标，如 109.5216,27.9286</translation>
</message>
<message>
  <source>a coordinate, such as 109.5216</source>
  <translation>坐标值，如 109.5216</translation>
</message>
<message>
  <source>“{field}” cannot hold minutes and seconds, and was read as decimal degrees.</source>
  <translation>“{field}”的数值不可能是度分秒，已按十进制度读取。</translation>
</message>
<message>
  <source>“{field}” was read as {unit}.</source>
  <translation>“{field}”已按{unit}读取。</translation>
</message>
<message>
  <source>{place} is not on the Earth in {crs}. Check whether its x and y are swapped or mistyped.</source>
  <translation>按 {crs} 计算，{place}的坐标超出有效范围。请检查 x、y 是否颠倒或输错。</translation>
</message>
<message>
  <source>the file names both {names}, so its positions were not converted. Choose in Preview.</source>
  <translation>文件中同时提到 {names}，因此坐标未作转换。请在“预览”中选择。</translation>
</message>
<message>
  <source>{count} positions were converted from {datum} to WGS 84.</source>
  <translation>已把 {count} 个坐标从 {datum} 转换为 WGS 84。</translation>
</message>
<message>
  <source>the file calls its positions WGS 84, so they were not converted from {datum}.</source>
  <translation>文件注明其坐标为 WGS 84，因此未按 {datum} 转换。</translation>
</message>
<message>
  <source>its positions lie outside China, so they were not converted from {datum}.</source>
  <translation>其坐标不在中国境内，因此未按 {datum} 转换。</translation>
</message>
<message>
  <source>{place} is at 0, 0, which means that its position is missing. Enter it.</source>
  <translation>{place}位于 0, 0，说明缺少位置。请补填。</translation>
</message>
<message>
  <source>{place} is a line or several points. Make it one point.</source>
  <translation>{place}是线或多个点。请改为一个点。</translation>
</message>
<message>
  <source>the coordinates do not fit the layer's CRS, {wrong}; {crs} was used.</source>
  <translation>坐标与图层的坐标系 {wrong} 不符，已采用 {crs}。</translation>
</message>
<message>
  <source>the layer has no coordinate system; {crs} was assumed.</source>
  <translation>图层没有坐标系，已假定为 {crs}。</translation>
</message>
<message>
  <source>x and y are swapped, and were read the other way round.</source>
  <translation>x 与 y 颠倒，已对调后读取。</translation>
</message>
<message>
  <source>coordinates such as {point} do not fit {crs}. Set the true CRS.</source>
  <translation>{point} 这样的坐标与 {crs} 不符。请设置正确的坐标系。</translation>
</message>
<message>
  <source>the layer has no coordinate system, and coordinates such as {point} do not reveal it. Set the layer's CRS, or “CRS if missing”.</source>
  <translation>图层没有坐标系，也无法从 {point} 这样的坐标判断。请设置图层的坐标系或“默认坐标系”。</translation>
</message>
<message>
  <source>{place} has a vertex that is not on the Earth. Mend or delete it.</source>
  <translation>{place}有一个节点的坐标超出有效范围。请修正或删除。</translation>
</message>
<message>
  <source>{place} has its x and y swapped. Exchange them.</source>
  <translation>{place}的 x 与 y 颠倒了。请对调。</translation>
</message>
<message>
  <source>all points lie within a few metres. If they are degrees, set the layer's CRS to WGS 84.</source>
  <translation>所有点都集中在几米之内。如果坐标是经纬度，请将图层坐标系设为 WGS 84。</translation>
</message>
<message>
  <source>{place} lies {km} km from the others. Check its position.</source>
  <translation>{place}距其他地点 {km} 公里。请核对其位置。</translation>
</message>
<message>
  <source>Its x and y are swapped: exchange the two columns, or use the tool “Swap X and Y coordinates”.</source>
  <translation>它的 x 与 y 颠倒了：请对调这两列，或使用“交换 X 和 Y 坐标”工具。</translation>
</message>
<message>
  <source>Check that it is the right layer, and that its CRS is really {crs}.</source>
  <translation>请确认图层无误，且其坐标系确为 {crs}。</translation>
</message>
<message>
  <source>the layer lies {km} km from the other layers. {fix}</source>
  <translation>该图层距其他图层 {km} 公里。{fix}</translation>
</message>
<message>
  <source>the layer was used, and not the point that is given too.</source>
  <translation>已使用图层，未使用同时给出的点。</translation>
</message>
<message>
  <source>Roads were closed, slowed or joined on the map, but no layer is chosen as “Roads”. Nothing was changed.</source>
  <translation>已在地图上封闭、减速或接通了道路，但未选择“道路”图层，这些修改均未生效。</translation>
</message>
<message>
  <source>these were set on the map, but are no longer in the layer: {names}.</source>
  <translation>以下配送站曾在地图上设定，但图层中已不存在：{names}。</translation>
</message>
<message>
  <source>a carrier's price of 0 means that it is free, as for {names}. Where there is no carrier, leave it empty.</source>
  <translation>代运费为 0 表示免费代运，如{names}。无法代运的村请留空。</translation>
</message>
<message>
  <source>at most {most} villages and stations can be planned on roads. Plan the area in parts.</source>
  <translation>沿道路规划时，村和配送站合计最多 {most} 个。请分片规划。</translation>
</message>
<message>
  <source>no field holds their rent, so all were taken to be free.</source>
  <translation>没有租金字段，均按免租计算。</translation>
</message>
<message>
  <source>no field holds their capacity, so it was taken to have no limit.</source>
  <translation>没有容量字段，均按不限容量计算。</translation>
</message>
<message>
  <source>empty, “candidate”, “required” or “excluded”</source>
  <translation>空白、“候选”、“必选”或“排除”</translation>
</message>
<message>
  <source>stations marked {words} are candidates, which the plan may close. To keep one, write “required”.</source>
  <translation>标为{words}的配送站按候选处理，方案可能不启用。如须保留，请填“必选”。</translation>
</message>
<message>
  <source>stations marked {words} were excluded.</source>
  <translation>标为{words}的配送站已被排除。</translation>
</message>
<message>
  <source>these barriers stop every vehicle: {kinds}.</source>
  <translation>以下路障阻断所有车辆：{kinds}。</translation>
</message>
<message>
  <source>these barriers stop trucks: {kinds}.</source>
  <translation>以下路障阻断干线车：{kinds}。</translation>
</message>
<message>
  <source>these barriers are passed only to what lies behind them: {kinds}.</source>
  <translation>以下路障仅在前往其后方地点时可通过：{kinds}。</translation>
</message>
<message>
  <source>the roads were converted from {datum} to WGS 84.</source>
  <translation>道路已从 {datum} 转换为 WGS 84。</translation>
</message>
<message>
  <source>the roads are in WGS 84, so only the places were converted from {datum}.</source>
  <translation>道路本身为 WGS 84，因此只有各地点从 {datum} 作了转换。</translation>
</message>
<message>
  <source>the roads were not converted from {datum}. Places typically lie {given} m from them, and would lie {converted} m from converted ones. If that is wrong, choose their coordinates in Preview.</source>
  <translation>道路未从 {datum} 转换。各地点一般距道路 {given} 米，若转换则为 {converted} 米。如有误，请在预览中选择道路的坐标类型。</translation>
</message>
<message>
  <source>the roads were converted from {datum} to WGS 84. Places typically lie {converted} m from them, and would lie {given} m from unconverted ones. If that is wrong, choose their coordinates in Preview.</source>
  <translation>道路已从 {datum} 转换为 WGS 84。各地点一般距道路 {converted} 米，若不转换则为 {given} 米。如有误，请在预览中选择道路的坐标类型。</translation>
</message>
<message>
  <source>places typically lie {metres} m from the roads, but only {best} m if one of the two is shifted as GCJ-02 or BD-09 is. Find out which came from a Chinese web map, and choose its coordinates in Preview.</source>
  <translation>各地点一般距道路 {metres} 米，但若其中一方按 GCJ-02 或 BD-09 纠偏，则只有 {best} 米。请查明哪一方来自国内网络地图，并在预览中选择其坐标类型。</translation>
</message>
<message>
  <source>the layer holds no lines. Choose a line layer, or none.</source>
  <translation>图层中没有线。请选择线图层，或不选。</translation>
</message>
<message>
  <source>{count} rows have no line, and were left out.</source>
  <translation>{count} 行没有线，已跳过。</translation>
</message>
<message>
  <source>no road is left that a van may drive. Check “Closed” and the road classes.</source>
  <translation>没有配送车可走的道路。请检查“禁止通行”和道路等级。</translation>
</message>
<message>
  <source>QGIS has read this OpenStreetMap file, and drops roads from one that is not sorted. Use the layer without a selection or added fields, or choose the file itself.</source>
  <translation>此 OpenStreetMap 文件由 QGIS 读取，若文件未排序会丢失道路。请使用不带选择集和附加字段的图层，或直接选择文件。</translation>
</message>
<message>
  <source>the export broke off ({why}). Export it again, or a smaller area.</source>
  <translation>导出中途中断（{why}）。请重新导出，或缩小范围。</translation>
</message>
<message>
  <source>{count} roads are lacking in whole or in part, as the file does not hold their nodes. Export them with their nodes, or with “out geom”.</source>
  <translation>文件缺少节点，{count} 条道路全部或部分缺失。请连同节点一起导出，或使用“out geom”。</translation>
</message>
<message>
  <source>the export holds no nodes, so gates and other barriers are not known.</source>
  <translation>导出文件不含节点，因此无法得知大门等路障。</translation>
</message>
<message>
  <source>“{field}” is too small to be the roads' width in metres, and was not used.</source>
  <translation>“{field}”的数值太小，不像以米计的路宽，未予采用。</translation>
</message>
<message>
  <source>{count} lines were left out as footways or no roads.</source>
  <translation>{count} 条线是步道或不是道路，未予使用。</translation>
</message>
<message>
  <source>these classes are no roads, and were left out: {names}.</source>
  <translation>以下类别不是道路，已跳过：{names}。</translation>
</message>
<message>
  <source>unknown one-way codes were read as two-way: {codes}.</source>
  <translation>无法识别的单行代码已按双向处理：{codes}。</translation>
</message>
<message>
  <source>every road is one-way, F along its line and T against it. If F means false, use a formula.</source>
  <translation>所有道路均被视为单行：F 为顺线方向，T 为逆线方向。若 F 表示“否”，请改用公式。</translation>
</message>
<message>
  <source>{count} of {roads} roads have no usable speed; their class's or the vehicle's was used.</source>
  <translation>{roads} 条道路中有 {count} 条没有可用车速，已采用道路等级的车速或车辆自身车速。</translation>
</message>
<message>
  <source>“{name}” {km} km</source>
  <translation>“{name}”{km} 公里</translation>
</message>
<message>
  <source>unknown road classes are driven at the vehicle's speed: {codes}. Give each a speed, or close it, in Preview.</source>
  <translation>以下道路等级无法识别，按车辆速度行驶：{codes}。可在“预览”中逐一设定速度或封闭。</translation>
</message>
<message>
  <source>a speed is set for these classes, but no road has them: {names}.</source>
  <translation>以下道路等级设有车速，但图层中没有相应道路：{names}。</translation>
</message>
<message>
  <source>{count} roads are closed, by “Closed”, an access tag or a speed of 0.</source>
  <translation>{count} 条道路因“禁止通行”条件、通行标签或速度为 0 而封闭。</translation>
</message>
<message>
  <source>{count} roads are closed, as they are tagged impassable.</source>
  <translation>{count} 条道路标记为无法通行，已封闭。</translation>
</message>
<message>
  <source>{count} roads are closed to trucks by an access tag.</source>
  <translation>{count} 条道路因通行标签而禁止干线车通行。</translation>
</message>
<message>
  <source>the tags of {count} roads were cut short, as a shapefile does, so a closure or limit may be lacking. Use the OpenStreetMap file or a GeoPackage.</source>
  <translation>{count} 条道路的标签被截断（Shapefile 会如此），可能遗漏封闭或限制信息。请改用 OpenStreetMap 原文件或 GeoPackage。</translation>
</message>
<message>
  <source>a speed limit is only a ceiling: {count} roads are driven more slowly, as their class or surface allows. The classes' speeds can be changed in Preview.</source>
  <translation>限速只是上限：{count} 条道路按其等级或路面以更低的速度行驶。各等级的速度可在预览中修改。</translation>
</message>
<message>
  <source>{count} roads are slowed by their surface, grade or smoothness.</source>
  <translation>{count} 条道路因路面类型或路况而减速。</translation>
</message>
<message>
  <source>{count} roads are private or for access only. They are driven only to what lies along or behind them.</source>
  <translation>{count} 条道路为内部道路或限制通行道路，只用于前往其沿线或尽头的地点，不作过境通行。</translation>
</message>
<message>
  <source>{count} roads are closed to trucks, taken to weigh {tonnes} t, by their weight limit. Set “Weight of a loaded truck” to change that. Vans are not held to such limits.</source>
  <translation>{count} 条道路的限重低于干线车总重（按 {tonnes} 吨计），干线车不走。可修改“干线车满载总重”。配送车不受限重约束。</translation>
</message>
<message>
  <source>{count} roads are no way through for trucks, which use them only for access.</source>
  <translation>{count} 条道路不许干线车过境，干线车仅可由此进出沿线地点。</translation>
</message>
<message>
  <source>{count} ferries are used like slow roads. Their waiting times and fares are not counted.</source>
  <translation>{count} 条轮渡按低速道路使用，未计候船时间和渡费。</translation>
</message>
<message>
  <source>{count} ferries were left out, as they are not known to take cars. To use them, give “ferry” a speed in Preview.</source>
  <translation>{count} 条轮渡因不能确定可载汽车而未使用。如要使用，请在“预览”中为“ferry”设定速度。</translation>
</message>
<message>
  <source>{count} roads are closed, as they allow less than “{setting}”, {metres} m.</source>
  <translation>{count} 条道路的通行限界小于“{setting}”（{metres} 米），已封闭。</translation>
</message>
<message>
  <source>{count} roads are closed to trucks, as they allow less than “{setting}”, {metres} m.</source>
  <translation>{count} 条道路的通行限界小于“{setting}”（{metres} 米），禁止干线车通行。</translation>
</message>
<message>
  <source>Tricycle</source>
  <translation>三轮车</translation>
</message>
<message>
  <source>Minivan</source>
  <translation>面包车</translation>
</message>
<message>
  <source>en</source>
  <translation>zh-CN</translation>
</message>
<message>
  <source>, </source>
  <translation>、</translation>
</message>
<message>
  <source>This is the sample county. Its places, roads and figures are all made up.</source>
  <translation>这是示例县，其地名、道路和数据均为虚构。</translation>
</message>
<message>
  <source>These are still the made-up sample county's: {names}.</source>
  <translation>以下输入仍是虚构示例县的数据：{names}。</translation>
</message>
<message>
  <source>Sample: {layer}</source>
  <translation>示例：{layer}</translation>
</message>
<message>
  <source>Sample county (made up)</source>
  <translation>示例县（虚构）</translation>
</message>
<message>
  <source>Rows of one village</source>
  <translation>同村多行</translation>
</message>
<message>
  <source>add them all up</source>
  <translation>全部相加</translation>
</message>
<message>
  <source>mean of those that it has</source>
  <translation>按该村已有的行求平均</translation>
</message>
<message>
  <source>mean of all days, missing ones as 0</source>
  <translation>按全部天数求平均，缺的按 0 计</translation>
</message>
<message>
  <source>only the latest period</source>
  <translation>只取最近一期</translation>
</message>
<message>
  <source>do not combine</source>
  <translation>不合并</translation>
</message>
<message>
  <source>{path} has “{key}”. Its keys are: {keys}.</source>
  <translation>{path} 中有“{key}”。可用的键为：{keys}。</translation>
</message>
<message>
  <source>{parameter} is not JSON ({why}). Copy it from Preview in the dock.</source>
  <translation>{parameter} 不是 JSON（{why}）。请从面板的“预览”中复制。</translation>
</message>
<message>
  <source>the header's first and last row, such as [2, 3], or [0, 0] for none</source>
  <translation>表头的首行和末行，如 [2, 3]；没有表头时为 [0, 0]</translation>
</message>
<message>
  <source>the name of an encoding, such as GB18030 or Big5</source>
  <translation>编码名称，如 GB18030 或 Big5</translation>
</message>
<message>
  <source>a coordinate system, such as EPSG:4490</source>
  <translation>坐标系，如 EPSG:4490</translation>
</message>
<message>
  <source>斤 (500 g)</source>
  <translation>斤</translation>
</message>
<message>
  <source>10,000 parcels</source>
  <translation>万件</translation>
</message>
<message>
  <source>¥</source>
  <translation>元</translation>
</message>
<message>
  <source>¥10,000</source>
  <translation>万元</translation>
</message>
<message>
  <source>h</source>
  <translation>小时</translation>
</message>
<message>
  <source>¥/kg</source>
  <translation>元/公斤</translation>
</message>
<message>
  <source>km</source>
  <translation>公里</translation>
</message>
<message>
  <source>¥/km</source>
  <translation>元/公里</translation>
</message>
<message>
  <source>¥/100 km</source>
  <translation>元/百公里</translation>
</message>
<message>
  <source>day</source>
  <translation>天</translation>
</message>
<message>
  <source>week</source>
  <translation>周</translation>
</message>
<message>
  <source>month</source>
  <translation>月</translation>
</message>
<message>
  <source>year</source>
  <translation>年</translation>
</message>
<message>
  <source>{days} days</source>
  <translation>{days} 天</translation>
</message>
<message>
  <source>“{field}” was read as the total of {period}, which the table is named for. If it is a day's figure, say so in Preview.</source>
  <translation>表名写的是 {period}，因此“{field}”按该时段的总量读取。如果它是每天的量，请在“预览”中说明。</translation>
</message>
<message>
  <source>a remark or signature</source>
  <translation>备注或签名</translation>
</message>
<message>
  <source>in “{field}”, {count} cells such as “{text}” were taken to repeat the cell above.</source>
  <translation>“{field}”中有 {count} 个单元格（如“{text}”）已按与上一行相同处理。</translation>
</message>
<message>
  <source>no role</source>
  <translation>未指定用途</translation>
</message>
<message>
  <source>empty</source>
  <translation>空</translation>
</message>
<message>
  <source>“{name}” ({reason})</source>
  <translation>“{name}”（{reason}）</translation>
</message>
<message>
  <source>Sheets or layers not used: {names}</source>
  <translation>未使用的工作表或图层：{names}</translation>
</message>
<message>
  <source>Fields not used: {names}</source>
  <translation>未使用的字段：{names}</translation>
</message>
<message>
  <source>Rows not used: {counts}</source>
  <translation>未使用的行：{counts}</translation>
</message>
<message>
  <source>these columns are not known, and were not used: {names}.</source>
  <translation>以下各列无法识别，未使用：{names}。</translation>
</message>
<message>
  <source>no cell of “{field}” can be read as “{column}”. If it holds something else, take its role away in Preview, or set “{column}” ({key}) to NULL.</source>
  <translation>“{field}”中没有一格能读作“{column}”。如果该列是别的内容，请在预览中取消其用途，或将“{column}”（{key}）设为 NULL。</translation>
</message>
<message>
  <source>“{field}” was not read as “{column}”, so that a script for release 1.1 keeps its plan. To read it, pass ALL_FIELDS=true.</source>
  <translation>为使 1.1 版的脚本得到原来的方案，“{field}”未作为“{column}”读取。如需读取，请传入 ALL_FIELDS=true。</translation>
</message>
<message>
  <source>no field holds their names, so they are called {id} and so on.</source>
  <translation>没有名称字段，已按 {id} 等依次编号。</translation>
</message>
<message>
  <source>“{field}” was not used, though it looks like {what}. Give it a role in Preview.</source>
  <translation>“{field}”可能是{what}，但未被使用。可在“预览”中指定其用途。</translation>
</message>
<message>
  <source>a second “{field}”</source>
  <translation>另一列“{field}”</translation>
</message>
<message>
  <source>a second pair of coordinates</source>
  <translation>另一组坐标</translation>
</message>
<message>
  <source>a time window</source>
  <translation>服务时段</translation>
</message>
<message>
  <source>not selected</source>
  <translation>未被选中</translation>
</message>
<message>
  <source>{path} was not found. Choose the layer or file again.</source>
  <translation>未找到 {path}。请重新选择图层或文件。</translation>
</message>
<message>
  <source>{path} is only one part of a shapefile. Ask for its {lacking} files, and put them in the same folder.</source>
  <translation>{path} 只是 Shapefile 的一部分。请补齐 {lacking} 文件，并放在同一文件夹中。</translation>
</message>
<message>
  <source>QGIS cannot open {path}. Save it again as a GeoPackage, shapefile, CSV or XLSX.</source>
  <translation>QGIS 无法打开 {path}。请另存为 GeoPackage、Shapefile、CSV 或 XLSX。</translation>
</message>
<message>
  <source>{path} has no sheet or layer “{name}”. It has: {names}.</source>
  <translation>{path} 中没有工作表或图层“{name}”。现有：{names}。</translation>
</message>
<message>
  <source>not chosen</source>
  <translation>未选择</translation>
</message>
<message>
  <source>{path} holds several layers or sheets that could be meant, and they do not go together: {names}. Choose one in Preview, or add |layername= and its name.</source>
  <translation>{path} 中有多个可能的图层或工作表，且不能合并：{names}。请在“预览”中选择一个，或加上 |layername= 及其名称。</translation>
</message>
<message>
  <source>other columns</source>
  <translation>列不相符</translation>
</message>
<message>
  <source>a total</source>
  <translation>合计行</translation>
</message>
<message>
  <source>no lines</source>
  <translation>没有线</translation>
</message>
<message>
  <source>its name fits less well</source>
  <translation>名称匹配度较低</translation>
</message>
<message>
  <source>no positions</source>
  <translation>没有坐标</translation>
</message>
<message>
  <source>a GPS track</source>
  <translation>GPS 轨迹</translation>
</message>
<message>
  <source>areas, not points</source>
  <translation>是面图层，不是点图层</translation>
</message>
<message>
  <source>named as {layer}</source>
  <translation>从名称看属于{layer}</translation>
</message>
<message>
  <source>also in “{name}”</source>
  <translation>“{name}”中也有</translation>
</message>
<message>
  <source>a copy of “{name}”</source>
  <translation>“{name}”的副本</translation>
</message>
<message>
  <source>{path} holds several layers or sheets with the same places: {names}. Choose one in Preview, or add |layername= and its name.</source>
  <translation>{path} 中有多个图层或工作表含有相同的地点：{names}。请在“预览”中选择一个，或加上 |layername= 及其名称。</translation>
</message>
<message>
  <source>{unit} a run</source>
  <translation>{unit}/班</translation>
</message>
<message>
  <source>a number, 0 or more</source>
  <translation>不小于 0 的数</translation>
</message>
<message>
  <source>a number that is not for a day, a month or a year</source>
  <translation>不按日、月或年计的数值</translation>
</message>
<message>
  <source>written without a thousands separator, or with fewer or more than three decimals</source>
  <translation>不带千位分隔符的数，或小数位数不是三位的数</translation>
</message>
<message>
  <source>in “{column}”, “{text}” was read as {value}.</source>
  <translation>“{column}”中的“{text}”已读作 {value}。</translation>
</message>
<message>
  <source>“{column}” is empty in {count} of {rows} rows, such as {place}; {used} was used.</source>
  <translation>{rows} 行中有 {count} 行的“{column}”为空，如{place}；已采用：{used}。</translation>
</message>
<message>
  <source>the stay “{text}” of {place} was read as hours and minutes. For ten minutes, write 10.</source>
  <translation>{place}的停留时间“{text}”已按小时和分钟读取。若为十分钟，请填 10。</translation>
</message>
<message>
  <source>{unit} a visit</source>
  <translation>{unit}/次</translation>
</message>
<message>
  <source>“{field}” was read in the units that “{units}” gives.</source>
  <translation>“{field}”已按“{units}”列给出的单位读取。</translation>
</message>
<message>
  <source>a heading</source>
  <translation>分组标题</translation>
</message>
<message>
  <source>{place} names a unit for the rows below it. Give them a sheet of their own, or write it in their cells.</source>
  <translation>{place}为其下各行另写了单位。请把这些行单独放一张表，或把单位写进单元格。</translation>
</message>
<message>
  <source>nothing is selected. Select some features, or untick “Selected only”.</source>
  <translation>没有选中任何要素。请选中要素，或取消勾选“仅选中”。</translation>
</message>
<message>
  <source>the layer is empty. At least one feature is needed.</source>
  <translation>图层为空，至少需要一个要素。</translation>
</message>
<message>
  <source>{place} “{text}”</source>
  <translation>{place}“{text}”</translation>
</message>
<message>
  <source>rows left out ({reason}): {rows}.</source>
  <translation>已跳过的行（{reason}）：{rows}。</translation>
</message>
<message>
  <source>a repeated header</source>
  <translation>重复的表头</translation>
</message>
<message>
  <source>an example</source>
  <translation>示例值</translation>
</message>
<message>
  <source>a line or an area</source>
  <translation>线或面</translation>
</message>
<message>
  <source>a label</source>
  <translation>文字注记</translation>
</message>
<message>
  <source>there is no field {name}</source>
  <translation>没有字段 {name}</translation>
</message>
<message>
  <source>the filter {filter} cannot be used: {why}</source>
  <translation>筛选条件 {filter} 无法使用：{why}</translation>
</message>
<message>
  <source>the filter {filter} keeps {count} of {rows} rows.</source>
  <translation>筛选条件 {filter} 保留了 {rows} 行中的 {count} 行。</translation>
</message>
<message>
  <source>{count} of {rows} rows were taken, for their “{field}” is: {values}.</source>
  <translation>{rows} 行中采用了 {count} 行，其“{field}”为：{values}。</translation>
</message>
<message>
  <source>“{field}” does not say what {place} is (“{text}”). Write 县级, 乡镇 or 村级 there, or set a filter in Preview.</source>
  <translation>无法从“{field}”判断{place}的类型（“{text}”）。请填写县级、乡镇或村级，或在“预览”中设置筛选条件。</translation>
</message>
<message>
  <source>row {number} of {sheet}</source>
  <translation>“{sheet}”第 {number} 行</translation>
</message>
<message>
  <source>row {number}</source>
  <translation>第 {number} 行</translation>
</message>
<message>
  <source>{place} has “{text}” for “{column}”. It must be {wanted}.</source>
  <translation>{place}的“{column}”为“{text}”，应为{wanted}。</translation>
</message>
<message>
  <source>{place} has more cells than the header. Look for a stray comma.</source>
  <translation>{place}的单元格比表头多。请检查是否有多余的逗号。</translation>
</message>
<message>
  <source>names are garbled. Choose the encoding in Preview.</source>
  <translation>名称是乱码。请在“预览”中选择编码。</translation>
</message>
<message>
  <source>of the file's sheets or layers, “{name}” was read. Not used: {others}.</source>
  <translation>已读取文件中的“{name}”。未使用：{others}。</translation>
</message>
<message>
  <source>these were read together: {names}.</source>
  <translation>已合并读取：{names}。</translation>
</message>
<message>
  <source>the file's text was read as {encoding}.</source>
  <translation>文件中的文字已按 {encoding} 编码读取。</translation>
</message>
<message>
  <source>“{column}” is set to {text}, which cannot be used: {error} The fields are: {fields}.</source>
  <translation>“{column}”设为 {text}，无法使用：{error} 现有字段：{fields}。</translation>
</message>
<message>
  <source>“{field}” holds formulas that were saved without their results, as in {place}. Open the file in Excel or WPS, and save it again.</source>
  <translation>“{field}”中的公式没有保存计算结果，如{place}。请用 Excel 或 WPS 打开文件并重新保存。</translation>
</message>
<message>
  <source>“{column}” cannot be computed for {place}: {why}</source>
  <translation>无法计算{place}的“{column}”：{why}</translation>
</message>
<message>
  <source>the formula for “{column}” takes the numbers of “{field}” as they are written, without their unit or period.</source>
  <translation>“{column}”的公式按原样取用“{field}”的数字，不换算其单位和周期。</translation>
</message>
<message>
  <source>the sheets' names</source>
  <translation>工作表名称</translation>
</message>
<message>
  <source>“{field}” is in {unit}, and was multiplied by {times} to give “{to}”.</source>
  <translation>“{field}”的单位是{unit}，已乘以 {times} 得到“{to}”。</translation>
</message>
<message>
  <source>{fields} are in {unit}, and were multiplied by {times} to give “{to}”.</source>
  <translation>{fields}的单位是{unit}，已乘以 {times} 得到“{to}”。</translation>
</message>
<message>
  <source>the unit of “{field}” is cut off or unknown. Choose it in Preview, or enter a formula.</source>
  <translation>“{field}”的单位被截断或无法识别。请在“预览”中选择单位，或输入公式。</translation>
</message>
<message>
  <source>“{field}” is a price by the parcel. Enter “Weight of a parcel” (PARCEL_KG).</source>
  <translation>“{field}”是按件计的价格。请填写“每件重量”（PARCEL_KG）。</translation>
</message>
<message>
  <source>“{field}” is in {unit}, not in kg. Enter what a parcel weighs under “Weight of a parcel” (PARCEL_KG).</source>
  <translation>“{field}”的单位是{unit}，不是公斤。请填写“每件重量”（PARCEL_KG）。</translation>
</message>
<message>
  <source>“{field}” is in {money}, and was not converted. All prices must be in one currency.</source>
  <translation>“{field}”的币种是{money}，未作换算。所有价格须用同一币种。</translation>
</message>
<message>
  <source>“{field}” names no unit, and was read as kg. If it counts parcels, say so in Preview.</source>
  <translation>“{field}”未注明单位，已按公斤读取。如果是件数，请在“预览”中选择。</translation>
</message>
<message>
  <source>“{field}” was read as a price a kg. If it is by the parcel, say so in Preview.</source>
  <translation>“{field}”已按每公斤的价格读取。若是按件计价，请在“预览”中指明。</translation>
</message>
<message>
  <source>“{field}” names a period, but was read as a sum that is spent once.</source>
  <translation>“{field}”含有时间段，但已按一次性支出读取。</translation>
</message>
<message>
  <source>the name “{field}” is cut short, so it may have lost a unit. If so, choose that in Preview.</source>
  <translation>列名“{field}”被截断，可能丢了单位。如有单位，请在“预览”中选择。</translation>
</message>
<message>
  <source>“{field}” has cells merged over several rows. Each row was given the whole value.</source>
  <translation>“{field}”有跨行合并的单元格，其中每一行都按整个数值计。</translation>
</message>
<message>
  <source>“{field}” is for one visit, and was spread over the days between a village's visits.</source>
  <translation>“{field}”是每次的货量，已按各村的配送频次折算为每天的货量。</translation>
</message>
<message>
  <source>“{field}” is for one visit, but {count} rows do not say how often that is. They were taken to have a visit on {visits} of {days} days. Give their “Visits a week”.</source>
  <translation>“{field}”是每次的货量，但有 {count} 行未注明配送频次，已按每 {days} 天 {visits} 次计。请填写其“每周配送次数”。</translation>
</message>
<message>
  <source>no village could be reached on the roads, so candidates were suggested by straight lines.</source>
  <translation>沿道路无法到达任何村，因此按直线距离推荐候选站点。</translation>
</message>
<message>
  <source>every suggested candidate has been struck. Bring one back, or add one on the map.</source>
  <translation>推荐的候选站点已全部删去。请恢复一个，或在地图上添加一个。</translation>
</message>
<message>
  <source>“{setting}” (RENT) is not entered, so all were taken to be free.</source>
  <translation>未填写“{setting}”（RENT），因此均按免租金计算。</translation>
</message>
<message>
  <source>no layer is given, so {count} villages were suggested as candidates: {names}.</source>
  <translation>未提供图层，因此推荐 {count} 个村作为候选站点：{names}。</translation>
</message>
<message>
  <source>the table names these stations without a position, so each was put at a village: {names}.</source>
  <translation>表中提到以下配送站但没有坐标，已分别定位到村：{names}。</translation>
</message>
<message>
  <source>Site at {x}, {y}</source>
  <translation>站址 {x}, {y}</translation>
</message>
<message>
  <source>Added on the map, with the layer's typical rent of ¥{rent} a day, capacity and investment: {names}.</source>
  <translation>以下站点是在地图上添加的，租金（每天 {rent} 元）、容量和投资取图层的中位数：{names}。</translation>
</message>
<message>
  <source>none is given. Set “{point}” (CDC_POINT), or choose a layer for “{layer}”.</source>
  <translation>尚未指定。请设置“{point}”（CDC_POINT），或为“{layer}”选择图层。</translation>
</message>
<message>
  <source>the point {x}, {y} is not on the Earth. Give longitude and latitude in that order, or name its CRS.</source>
  <translation>点 {x}, {y} 不在地球范围内。请按经度、纬度的顺序填写，或注明其坐标系。</translation>
</message>
<message>
  <source>{place} was set {km} km from the nearest village, {village}. Check that it is where you meant it.</source>
  <translation>{place}距最近的村（{village}）有 {km} 公里。请核对位置是否点对。</translation>
</message>
<message>
  <source>“{column}” is set to {text}, but without a layer it must be a number, 0 or more.</source>
  <translation>“{column}”设为 {text}，但没有图层时须填写不小于 0 的数字。</translation>
</message>
<message>
  <source>“{field}” is empty in {count} rows, which were given the township above them, as {place} was {township}.</source>
  <translation>“{field}”有 {count} 行为空，已沿用上方的乡镇，如{place}归入{township}。</translation>
</message>
<message>
  <source>no field holds townships, so these were taken from sheets, headings or the villages' names: {names}.</source>
  <translation>没有乡镇字段，已从工作表名、标题行或村名中取得乡镇：{names}。</translation>
</message>
<message>
  <source>no position is given for {count} of them: {names}. Enter those, or choose what to do under “{setting}” (MISSING_POSITIONS).</source>
  <translation>有 {count} 个村没有坐标：{names}。请补上坐标，或在“{setting}”（MISSING_POSITIONS）中选择处理方式。</translation>
</message>
<message>
  <source>no position is given for {count} of them, and no field holds their township: {names}. Choose one for “{column}”, or leave them out under “{setting}” (MISSING_POSITIONS).</source>
  <translation>有 {count} 个村没有坐标，也没有字段给出其所属乡镇：{names}。请为“{column}”选择字段，或在“{setting}”（MISSING_POSITIONS）中选择不纳入规划。</translation>
</message>
<message>
  <source>these have no position, and were put at their township: {names}.</source>
  <translation>以下各村没有坐标，已按所属乡镇定位：{names}。</translation>
</message>
<message>
  <source>these were left out, since their township has no position either: {names}.</source>
  <translation>以下各村的所属乡镇也无法定位，未纳入规划：{names}。</translation>
</message>
<message>
  <source>these have no position, and were left out: {names}.</source>
  <translation>以下各村没有坐标，未纳入规划：{names}。</translation>
</message>
<message>
  <source>no village has a position. Check the columns of the coordinates in Preview.</source>
  <translation>所有村都没有坐标。请在预览中核对坐标列。</translation>
</message>
<message>
  <source>{count} villages share their position with others, as when a geocoder falls back on a county or township seat. On one spot lie {names}. Their distances are probably wrong.</source>
  <translation>有 {count} 个村与其他村坐标相同，可能是地址解析失败后取了县城或乡镇驻地的坐标。其中{names}位于同一点。这些村的里程很可能不准。</translation>
</message>
<message>
  <source>today these villages ride the bus or post line {line}, but it does not pass them: {names}. Add them to its “Villages passed”. If a van's route is meant, give that another name.</source>
  <translation>以下各村现状填写为由客货邮线路 {line} 捎带，但该线路不经过这些村：{names}。请把它们加入该线路的“途经村”；若指的是配送车线路，请另取名称。</translation>
</message>
<message>
  <source>these villages name a bus or post line, and were priced as riding it today, from its own start: {names}.</source>
  <translation>以下各村填写的是客货邮线路，现状按由该线路从其起点捎带测算：{names}。</translation>
</message>
<message>
  <source>Today's cost leaves out these stations, since all their villages ride lines that start elsewhere: {names}.</source>
  <translation>以下配送站所属各村均由从别处始发的客货邮线路捎带，现状成本未计入这些站：{names}。</translation>
</message>
<message>
  <source>no field holds today's station. Choose one. The fields are: {fields}.</source>
  <translation>没有表示现状配送站的字段，请选择一个。现有字段：{fields}。</translation>
</message>
<message>
  <source>these routes have villages whose station is not known, which the search routed: {names}.</source>
  <translation>以下线路中有些村的配送站不明，已由搜索安排：{names}。</translation>
</message>
<message>
  <source>each of today's routes was taken to be driven as often as its villages have visits.</source>
  <translation>现有各条线路的运行天数，按其所经各村的配送次数计算。</translation>
</message>
<message>
  <source>These stations serve villages today, yet have an investment, which today's cost includes: {names}. A station that exists needs none.</source>
  <translation>以下配送站目前已在使用，却填有投资，且已计入现状成本：{names}。已建成的配送站无需投资。</translation>
</message>
<message>
  <source>today's network was read from {fields}. Of {count} villages, {stations} have a station, {routes} a route and {stops} a place on it. The search chose the rest, the vehicles and the trucks' routes.</source>
  <translation>现状网络取自 {fields}。{count} 个村中，{stations} 个给出了配送站，{routes} 个给出了线路，{stops} 个给出了停靠顺序。其余部分以及车辆和干线线路均由程序安排。</translation>
</message>
<message>
  <source>the order of the stops was read from “{field}”.</source>
  <translation>停靠顺序已从“{field}”读取。</translation>
</message>
<message>
  <source>“{field}” lists stops that are not among its route's villages, and that today's cost leaves out: {names}.</source>
  <translation>“{field}”列出的以下停靠点不在该线路的村庄之中，未计入现状成本：{names}。</translation>
</message>
<message>
  <source>“{field}” does not list these villages of its route, so the search found the order: {names}.</source>
  <translation>“{field}”未列出该线路的以下村庄，因此停靠顺序由搜索确定：{names}。</translation>
</message>
<message>
  <source>“{field}” is written once for several rows, so {count} blank cells took the value above them, as {place} took “{text}”.</source>
  <translation>“{field}”在多行中只写了一次，因此 {count} 个空白单元格沿用了上方的值，如{place}沿用“{text}”。</translation>
</message>
<message>
  <source>a route's station or centre</source>
  <translation>线路上的配送站或配送中心</translation>
</message>
<message>
  <source>today's stations were taken from the stops of the routes.</source>
  <translation>现状配送站已根据各线路的停靠点确定。</translation>
</message>
<message>
  <source>empty, “yes” or “no”</source>
  <translation>空白、“是”或“否”</translation>
</message>
<message>
  <source>a whole number</source>
  <translation>整数</translation>
</message>
<message>
  <source>between 1 and 200 km/h</source>
  <translation>1 至 200 公里/小时</translation>
</message>
<message>
  <source>{place} has a count of 0, so none is used.</source>
  <translation>{place}的数量为 0，因此不会使用。</translation>
</message>
<message>
  <source>more than 0, or “no limit”</source>
  <translation>大于 0 的数或“不限”</translation>
</message>
<message>
  <source>{place} has 0 for “{column}”, which means no limit.</source>
  <translation>{place}的“{column}”为 0，表示不限。</translation>
</message>
<message>
  <source>“{field}” is for a week, month or year, so it cannot be “{column}”. Change its role in Preview.</source>
  <translation>“{field}”是按周、月或年计的，不能作为“{column}”。请在预览中更改其用途。</translation>
</message>
<message>
  <source>“{field}” has figures such as {figure}, which were taken to be in {unit}. If not, choose its unit in Preview.</source>
  <translation>“{field}”中有 {figure} 这样的数，已按单位 {unit} 读取。如不对，请在预览中选择单位。</translation>
</message>
<message>
  <source>“{column}” is the sum of {names}, and of nothing else.</source>
  <translation>“{column}”为{names}之和，不含其他费用。</translation>
</message>
<message>
  <source>“{text}” was taken to mean {name}.</source>
  <translation>“{text}”已识别为{name}。</translation>
</message>
<message>
  <source>out of service</source>
  <translation>已报废或停用</translation>
</message>
<message>
  <source>none of its rows is left for this fleet. Tick those that belong to it in Preview.</source>
  <translation>没有属于该车队的行。请在预览中勾选属于它的行。</translation>
</message>
<message>
  <source>both fleets were given the same table, so each of its vehicles counts as a truck and again as a van. Add a column called use or 用途 that says which it is, or untick rows in Preview.</source>
  <translation>两个车队使用了同一张表，因此每辆车既算作干线车，又算作配送车。请增加“用途”列加以区分，或在预览中取消勾选相应的行。</translation>
</message>
<message>
  <source>a truck</source>
  <translation>属于干线车</translation>
</message>
<message>
  <source>a van</source>
  <translation>属于配送车</translation>
</message>
<message>
  <source>these were counted, though their use is not known: {names}.</source>
  <translation>以下车辆用途不明，但已计入：{names}。</translation>
</message>
<message>
  <source>“{text}” does not say whether {place} is a truck or a van. Write one of these, or untick it in Preview.</source>
  <translation>无法从“{text}”看出{place}是干线车还是配送车。请写明其一，或在预览中取消勾选该行。</translation>
</message>
<message>
  <source>“Running cost” is “{field}” times “{price}”, without wear or tolls.</source>
  <translation>“行驶成本”按“{field}”乘以“{price}”计算，不含损耗和过路费。</translation>
</message>
<message>
  <source>“Running cost” is “{field}” at an assumed ¥{price} a litre, without wear or tolls. To change that, add a column called fuel_price or 油价, or type the cost under Service.</source>
  <translation>“行驶成本”按“{field}”和假定油价每升 {price} 元计算，不含损耗和过路费。如需修改，请增加“油价”列，或在“服务”页填写成本。</translation>
</message>
<message>
  <source>the fuel in {names} could not be read as a cost a km, so the example's running cost was used. Enter “Running cost” under Service.</source>
  <translation>{names}无法折算为每公里成本，因此行驶成本仍用示例值。请在“服务”页填写“行驶成本”。</translation>
</message>
<message>
  <source>a plate that is listed above</source>
  <translation>车牌与上文重复</translation>
</message>
<message>
  <source>Vehicle</source>
  <translation>车辆</translation>
</message>
<message>
  <source>{place} has no name. Give each type one.</source>
  <translation>{place}没有名称。请为每种车型命名。</translation>
</message>
<message>
  <source>{place} has the name of an earlier type. Give it another.</source>
  <translation>{place}与前面的车型重名。请改名。</translation>
</message>
<message>
  <source>its vehicles were counted by type: {types}.</source>
  <translation>已按车型统计车辆：{types}。</translation>
</message>
<message>
  <source>It may be in tens of thousands.</source>
  <translation>其单位可能是“万”。</translation>
</message>
<message>
  <source>It may be for a month or a year.</source>
  <translation>它可能是按月或按年计的。</translation>
</message>
<message>
  <source>It may be for 100 km.</source>
  <translation>它可能是按百公里计的。</translation>
</message>
<message>
  <source>It may be in hours.</source>
  <translation>其单位可能是小时。</translation>
</message>
<message>
  <source>It may be in tonnes.</source>
  <translation>其单位可能是吨。</translation>
</message>
<message>
  <source>It may be in kg, under a heading that says t.</source>
  <translation>可能表头写的是吨，填的却是公斤。</translation>
</message>
<message>
  <source>It may be in metres, or all that it has run.</source>
  <translation>其单位可能是米，也可能是累计里程。</translation>
</message>
<message>
  <source>“{column}” is {figure} {unit} for {name}, which is unlikely. {cause}</source>
  <translation>{name}的“{column}”为 {figure} {unit}，不太合理。{cause}</translation>
</message>
<message>
  <source>Also</source>
  <translation>另有</translation>
</message>
<message>
  <source>every truck carries less than every van. The two tables may have changed places.</source>
  <translation>所有干线车的载重都小于配送车，两张表可能选反了。</translation>
</message>
<message>
  <source>Number plate</source>
  <translation>车牌号</translation>
</message>
<message>
  <source>Truck or van</source>
  <translation>干线或配送</translation>
</message>
<message>
  <source>In service</source>
  <translation>是否在用</translation>
</message>
<message>
  <source>Type</source>
  <translation>车型</translation>
</message>
<message>
  <source>no column names the types. Add one called id or 车型.</source>
  <translation>没有填写车型名称的列。请添加名为“车型”或 id 的列。</translation>
</message>
<message>
  <source>it has {count} types; at most {most} can be planned. If like vehicles differ only in a column such as their price, take its role away in Preview.</source>
  <translation>共有 {count} 种车型，最多可规划 {most} 种。如果同类车辆只是购置价等某一列不同，请在预览中将该列设为不使用。</translation>
</message>
<message>
  <source>figures were typed for {names}, which the table no longer has.</source>
  <translation>曾为{names}手工填写数值，但表中已没有该车型。</translation>
</message>
<message>
  <source>for {type}, these were typed and not read from the table: {names}.</source>
  <translation>{type}的以下数值为手工填写，并非读自表格：{names}。</translation>
</message>
<message>
  <source>no column gives what the vehicles carry. Add one called capacity or 载重, or give a field the role “Capacity” in Preview. The fields are: {fields}.</source>
  <translation>没有表示车辆载重的列。请增加“载重”列，或在预览中将某个字段设为“载重”。现有字段：{fields}。</translation>
</message>
<message>
  <source>{place} has no “Capacity”. Enter what it carries, or untick it in Preview.</source>
  <translation>{place}没有“载重”。请填写载重，或在预览中取消勾选该行。</translation>
</message>
<message>
  <source>where a type gives none, the fleet's value was used for: {names}.</source>
  <translation>车型未填的以下各项沿用了车队的值：{names}。</translation>
</message>
<message>
  <source>“How many” is empty for {names}, so the fleet's number holds, or no limit.</source>
  <translation>{names}的“数量”为空，因此采用车队的数量，或不限数量。</translation>
</message>
<message>
  <source>it is too large</source>
  <translation>文件过大</translation>
</message>
<message>
  <source>{path} cannot be unpacked ({why}). Unpack it yourself, and choose its file.</source>
  <translation>{path} 无法解压（{why}）。请自行解压后选择其中的文件。</translation>
</message>
<message>
  <source>the file links to other files, which were not read.</source>
  <translation>该文件链接了其他文件，这些文件未被读取。</translation>
</message>
<message>
  <source>{path} is damaged ({why}). Export it again.</source>
  <translation>{path} 已损坏（{why}）。请重新导出。</translation>
</message>
<message>
  <source>a position is not a number</source>
  <translation>有坐标不是数字</translation>
</message>
<message>
  <source>it declares entities</source>
  <translation>其中声明了 XML 实体</translation>
</message>
<message>
  <source>it is compressed with something other than zlib</source>
  <translation>未采用 zlib 压缩</translation>
</message>
<message>
  <source>it ends too soon</source>
  <translation>文件不完整</translation>
</message>
<message>
  <source>{path} is not a table ({why}). Check its quotation marks, or save it as XLSX.</source>
  <translation>{path} 不是表格（{why}）。请检查其中的引号，或另存为 XLSX。</translation>
</message>
<message>
  <source>the file is not clean UTF-8 or GBK, and was read as {encoding}, so names may be garbled. If they are, choose its encoding in Preview.</source>
  <translation>文件不是规范的 UTF-8 或 GBK，已按 {encoding} 读取，名称可能是乱码。如是乱码，请在“预览”中选择编码。</translation>
</message>
<message>
  <source>it must hold one KML file</source>
  <translation>其中应有一个 KML 文件</translation>
</message>
<message>
  <source>{path} is a web page without a table. Open it in Excel, and save it as XLSX.</source>
  <translation>{path} 是一个没有表格的网页。请用 Excel 打开并另存为 XLSX。</translation>
</message>
<message>
  <source>{path} cannot be read. Save it again as XLSX, without a password.</source>
  <translation>{path} 无法读取。请另存为不带密码的 XLSX。</translation>
</message>
<message>
  <source>month {number}</source>
  <translation>{number} 月</translation>
</message>
<message>
  <source>day {number}</source>
  <translation>第 {number} 天</translation>
</message>
<message>
  <source>Bus or post line</source>
  <translation>客货邮线路</translation>
</message>
<message>
  <source>From</source>
  <translation>起点</translation>
</message>
<message>
  <source>Planned pickup, kg</source>
  <translation>计划揽收量（公斤）</translation>
</message>
<message>
  <source>Fill by weight, %</source>
  <translation>载重利用率（%）</translation>
</message>
<message>
  <source>Peak parcels</source>
  <translation>最多件数</translation>
</message>
<message>
  <source>Peak m³</source>
  <translation>最大载货体积（立方米）</translation>
</message>
<message>
  <source>Load space, m³</source>
  <translation>容积（立方米）</translation>
</message>
<message>
  <source>Fill by volume, %</source>
  <translation>容积利用率（%）</translation>
</message>
<message>
  <source>Binds first</source>
  <translation>先达上限</translation>
</message>
<message>
  <source>Its villages</source>
  <translation>捎带的村</translation>
</message>
<message>
  <source>{served} of {count}</source>
  <translation>{served}/{count}</translation>
</message>
<message>
  <source>Still examples: {names}.</source>
  <translation>仍为示例值的参数：{names}。</translation>
</message>
<message>
  <source>Rules that these routes break: {count}. The notes list them.</source>
  <translation>线路有 {count} 处不符合规则，详见数据说明。</translation>
</message>
<message>
  <source>The study “{study}” found a plan that costs ¥{yearly} a year less.</source>
  <translation>“{study}”分析找到了年成本低 {yearly} 万元的方案。</translation>
</message>
<message>
  <source>Open it as a scenario before you adopt this one.</source>
  <translation>采用本方案前，请先打开该方案比选。</translation>
</message>
<message>
  <source>It opens {names} instead.</source>
  <translation>该方案改为启用{names}。</translation>
</message>
<message>
  <source>Enter them as bus and post lines, each with its capacity.</source>
  <translation>请将其录入为客货邮线路，并逐条填写载重。</translation>
</message>
<message>
  <source>Vans that work at most {minutes} minutes a day, because trips are limited: {count}, at ¥{yearly} a year. Allowing more “Trips a day” may save some of them.</source>
  <translation>因趟数受限，有 {count} 辆配送车每天工作不超过 {minutes} 分钟，全年却花费 {yearly} 万元。调高“每日趟数”有望减少用车。</translation>
</message>
<message>
  <source>Trucks drive at most {km} km a day to supply {names}, at or near the centre. With the rent, that costs ¥{yearly} a year, some of which vans that leave from the centre itself may save.</source>
  <translation>{names}紧邻县级中心，为其供货的干线车每天最多只行驶 {km} 公里，连同租金每年却需 {yearly} 万元；若配送车直接从县级中心出发，可能省下其中一部分。</translation>
</message>
<message>
  <source>To try that, tick “Vans may also leave from the centres” (YARDS).</source>
  <translation>如要试算，请勾选“配送车也可从县级中心出发”（YARDS）。</translation>
</message>
<message>
  <source>cannot be served</source>
  <translation>无法服务</translation>
</message>
<message>
  <source>{count} {reason}</source>
  <translation>{count} 个{reason}</translation>
</message>
<message>
  <source>freight that is not known</source>
  <translation>货量不详</translation>
</message>
<message>
  <source>at least {pct} % of the freight</source>
  <translation>至少占总货量的 {pct}%</translation>
</message>
<message>
  <source>{pct} % of the freight</source>
  <translation>占总货量的 {pct}%</translation>
</message>
<message>
  <source>Villages NOT served: {left_out} of {count} ({reasons}), with {freight}.</source>
  <translation>{count} 个村中有 {left_out} 个未覆盖（{reasons}），{freight}。</translation>
</message>
<message>
  <source>The sites of today's stations were not given, so each was taken to stand at a village.</source>
  <translation>未提供现有配送站的位置，均按设在某个村计算。</translation>
</message>
<message>
  <source>The stations' sites were suggested among the villages, not surveyed.</source>
  <translation>配送站站址是从各村中推荐的，未经实地勘察。</translation>
</message>
<message>
  <source>A rent of ¥{rent} a day was assumed for each.</source>
  <translation>每站租金按每天 {rent} 元估算。</translation>
</message>
<message>
  <source>No rent was assumed.</source>
  <translation>未计租金。</translation>
</message>
<message>
  <source>Enter “Rent a day”.</source>
  <translation>请填写“日租金”。</translation>
</message>
<message>
  <source>Villages without a position were put at their township: {count} of {villages}, with {pct} % of the freight. Their routes are probably longer than shown.</source>
  <translation>{villages} 个村中有 {count} 个没有坐标，已按所属乡镇定位，占总货量的 {pct}%。实际线路很可能比图示更长。</translation>
</message>
<message>
  <source>An earlier release priced this, and did not record how much of it the search made up.</source>
  <translation>本结果由旧版本测算，未记录其中多少由程序推定。</translation>
</message>
<message>
  <source>This is an estimate, and not what the county spends: for {count} of {villages} villages, today's route or days were not given or could not be used, and were made up.</source>
  <translation>本结果为估算，并非本县实际支出：{villages} 个村中有 {count} 个的现有线路或班期未提供或未能采用，由程序推定。</translation>
</message>
<message>
  <source>Type over them or confirm them under Service.</source>
  <translation>请在“服务”页修改或确认。</translation>
</message>
<message>
  <source>Vehicle sizes or costs are still examples, not the county's.</source>
  <translation>车辆载重或成本仍为示例值，未按本县实际核定。</translation>
</message>
<message>
  <source>Distances are straight lines × {factor}, not roads.</source>
  <translation>里程按直线距离的 {factor} 倍估算，未按实际道路计算。</translation>
</message>
<message>
  <source>Distances are straight lines, not roads.</source>
  <translation>里程按直线距离估算，未按实际道路计算。</translation>
</message>
<message>
  <source>{km} km of road are taken to stay closed all year.</source>
  <translation>有 {km} 公里道路按全年封闭计算。</translation>
</message>
<message>
  <source>The cost, and any subsidy needed, hold ¥{yearly} a year of penalties for missed time windows, which may not be money spent.</source>
  <translation>成本及所需补贴中，每年有 {yearly} 万元是未按服务时段送达的折算损失，未必是实际支出。</translation>
</message>
<message>
  <source>In the simulation, vans that overflow add ¥{cost} a day, which the cost leaves out.</source>
  <translation>据模拟，配送车装不下而折返，每日另需 {cost} 元，未计入成本。</translation>
</message>
<message>
  <source>Raise the safety.</source>
  <translation>可提高保障度。</translation>
</message>
<message>
  <source>Vehicles that work over {hours} hours a day: {count} of {vehicles}.</source>
  <translation>{vehicles} 辆车中有 {count} 辆每天工作超过 {hours} 小时。</translation>
</message>
<message>
  <source>Set a shift under Service.</source>
  <translation>请在“服务”页设置最长工作时间。</translation>
</message>
<message>
  <source>Total cost</source>
  <translation>总成本</translation>
</message>
<message>
  <source>¥ a parcel</source>
  <translation>元/件</translation>
</message>
<message>
  <source>¥ a kg</source>
  <translation>元/公斤</translation>
</message>
<message>
  <source>The tenth of villages that are dearest by weight ({count}) take {cost} % of the cost for {freight} % of the freight.</source>
  <translation>单位成本最高的 {count} 个村（约占一成），货量占 {freight}%，成本占 {cost}%。</translation>
</message>
<message>
  <source>No township</source>
  <translation>未注明乡镇</translation>
</message>
<message>
  <source>by line</source>
  <translation>客货邮</translation>
</message>
<message>
  <source>Carriers</source>
  <translation>委托代运</translation>
</message>
<message>
  <source>Total</source>
  <translation>合计</translation>
</message>
<message>
  <source>Parcels a day</source>
  <translation>日均件数</translation>
</message>
<message>
  <source>kg a day</source>
  <translation>日均货量（公斤）</translation>
</message>
<message>
  <source>¥ a day</source>
  <translation>元/天</translation>
</message>
<message>
  <source>Shortfall</source>
  <translation>收支缺口</translation>
</message>
<message>
  <source>Cost by township</source>
  <translation>各乡镇成本</translation>
</message>
<message>
  <source>Cost by station</source>
  <translation>各配送站成本</translation>
</message>
<message>
  <source>A trip's cost is divided by the room that each village takes and the time to it and back; trucks and rent go by freight.</source>
  <translation>每趟配送的成本按各村所占运力和往返时间分摊，干线运输成本和租金按货量分摊。</translation>
</message>
<message>
  <source>A shortfall is cost less income, which subsidy or other places' surplus must cover.</source>
  <translation>收支缺口为成本减收入，负数为盈余。</translation>
</message>
<message>
  <source>So do any lines, overhead and sorting.</source>
  <translation>客货邮、管理和分拣费用也按货量分摊。</translation>
</message>
<message>
  <source>Capital charges are included.</source>
  <translation>已含投资分摊。</translation>
</message>
<message>
  <source>No freight</source>
  <translation>无货量</translation>
</message>
<message>
  <source>{name}: cost {cost}</source>
  <translation>{name}：成本 {cost}</translation>
</message>
<message>
  <source>{title}, {count} NOT served</source>
  <translation>{title}，{count} 个村未覆盖</translation>
</message>
<message>
  <source>{layer}: these fields of the result have been renamed or deleted: {names}. Give them their names back, or plan again.</source>
  <translation>{layer}：结果中的以下字段已被改名或删除：{names}。请改回原名，或重新规划。</translation>
</message>
<message>
  <source>Not chosen</source>
  <translation>未启用</translation>
</message>
<message>
  <source>By carrier</source>
  <translation>委托代运</translation>
</message>
<message>
  <source>By line {line}</source>
  <translation>由{line}捎带</translation>
</message>
<message>
  <source>Too far from a road</source>
  <translation>离道路过远</translation>
</message>
<message>
  <source>Long way to a road</source>
  <translation>接入段较长</translation>
</message>
<message>
  <source>Disconnected road</source>
  <translation>不连通的道路</translation>
</message>
<message>
  <source>No way there and back</source>
  <translation>无法往返</translation>
</message>
<message>
  <source>Closed road</source>
  <translation>封闭的道路</translation>
</message>
<message>
  <source>Slowed road</source>
  <translation>减速的道路</translation>
</message>
<message>
  <source>Joined gap</source>
  <translation>已接通的断口</translation>
</message>
<message>
  <source>Gap that forces a detour</source>
  <translation>造成绕行的断口</translation>
</message>
<message>
  <source>Positions are shifted to {datum}, and do not match GPS.</source>
  <translation>坐标已偏移为 {datum}，与 GPS 位置不一致。</translation>
</message>
<message>
  <source>{path} is open in QGIS or another program. Remove its layers, or choose another name.</source>
  <translation>{path} 正被 QGIS 或其他程序打开。请移除其图层，或另取文件名。</translation>
</message>
<message>
  <source>The study could not be saved in {path}, which is read-only, locked or on a full disk.</source>
  <translation>分析无法保存到 {path}：文件只读、被锁定或磁盘已满。</translation>
</message>
<message>
  <source>{path} is missing, or is not a result of Rural Logistics Planner.</source>
  <translation>{path} 不存在，或不是农村物流规划的结果文件。</translation>
</message>
<message>
  <source>Open roads</source>
  <translation>可通行道路</translation>
</message>
<message>
  <source>Closed roads</source>
  <translation>封闭道路</translation>
</message>
<message>
  <source>Roads closed to trucks</source>
  <translation>干线车禁行道路</translation>
</message>
<message>
  <source>Barriers that close a road</source>
  <translation>阻断道路的路障</translation>
</message>
<message>
  <source>Roads slowed by their surface</source>
  <translation>因路面而减速的道路</translation>
</message>
<message>
  <source>Mean road speed</source>
  <translation>道路平均速度</translation>
</message>
<message>
  <source>km/h</source>
  <translation>公里/小时</translation>
</message>
<message>
  <source>near {name}</source>
  <translation>近{name}</translation>
</message>
<message>
  <source>Its layers are being edited. End the editing, and save the project again.</source>
  <translation>它的图层正在编辑。请结束编辑后再次保存工程。</translation>
</message>
<message>
  <source>{vehicle} works {hours} hours. To limit that, set a shift under Service.</source>
  <translation>{vehicle}工作 {hours} 小时。如需限制，请在“服务”页设置最长工作时间。</translation>
</message>
<message>
  <source>required</source>
  <translation>保留</translation>
</message>
<message>
  <source>excluded</source>
  <translation>排除</translation>
</message>
<message>
  <source>free</source>
  <translation>不限定</translation>
</message>
<message>
  <source>Stations set on the map: {names}.</source>
  <translation>在地图上设定的配送站：{names}。</translation>
</message>
<message>
  <source>Villages moved to a station: {names}.</source>
  <translation>已改派站点的村：{names}。</translation>
</message>
<message>
  <source>Pinned routes: {names}.</source>
  <translation>已锁定的线路：{names}。</translation>
</message>
<message>
  <source>Villages kept on their route: {names}.</source>
  <translation>固定在所在线路上的村：{names}。</translation>
</message>
<message>
  <source>Plan this again: release 1.0 made it on a computer where it measured roads wrongly, so its distances, times and costs cannot be trusted.</source>
  <translation>请重新规划：该方案由 1.0 版在一台会算错道路距离的电脑上生成，其中的里程、时间和成本均不可信。</translation>
</message>
<message>
  <source>{vehicle}, trip {number}</source>
  <translation>{vehicle} 第 {number} 趟</translation>
</message>
<message>
  <source>Villages NOT served</source>
  <translation>未覆盖的村</translation>
</message>
<message>
  <source>Truck routes</source>
  <translation>干线车线路</translation>
</message>
<message>
  <source>Van routes</source>
  <translation>配送车线路</translation>
</message>
<message>
  <source>Bus and post lines (links, not roads)</source>
  <translation>客货邮线路（示意，非实际走向）</translation>
</message>
<message>
  <source>Stations' areas</source>
  <translation>配送站服务范围</translation>
</message>
<message>
  <source>Vehicles</source>
  <translation>车辆</translation>
</message>
<message>
  <source>Code</source>
  <translation>编码</translation>
</message>
<message>
  <source>Name</source>
  <translation>名称</translation>
</message>
<message>
  <source>Open</source>
  <translation>启用</translation>
</message>
<message>
  <source>Status</source>
  <translation>状态</translation>
</message>
<message>
  <source>Reason</source>
  <translation>原因</translation>
</message>
<message>
  <source>Stops</source>
  <translation>停靠点</translation>
</message>
<message>
  <source>Load, kg</source>
  <translation>货量（公斤）</translation>
</message>
<message>
  <source>Use of capacity, %</source>
  <translation>容量利用率（%）</translation>
</message>
<message>
  <source>Load after the stop, kg</source>
  <translation>离开时载货量（公斤）</translation>
</message>
<message>
  <source>Peak load, kg</source>
  <translation>最大载货量（公斤）</translation>
</message>
<message>
  <source>Departure</source>
  <translation>出发时间</translation>
</message>
<message>
  <source>Arrival</source>
  <translation>到达时间</translation>
</message>
<message>
  <source>Arrival, minutes after the trucks leave</source>
  <translation>到达（干线车发车后的分钟数）</translation>
</message>
<message>
  <source>Minutes early</source>
  <translation>早到分钟数</translation>
</message>
<message>
  <source>Minutes late</source>
  <translation>迟到分钟数</translation>
</message>
<message>
  <source>Length, km</source>
  <translation>里程（公里）</translation>
</message>
<message>
  <source>Duration, minutes</source>
  <translation>用时（分钟）</translation>
</message>
<message>
  <source>Vehicle cost</source>
  <translation>车辆成本</translation>
</message>
<message>
  <source>Window penalties</source>
  <translation>延误成本</translation>
</message>
<message>
  <source>Rent</source>
  <translation>租金</translation>
</message>
<message>
  <source>Cost, part of the day's</source>
  <translation>成本（分摊到每日）</translation>
</message>
<message>
  <source>Share of the income</source>
  <translation>分摊的收入</translation>
</message>
<message>
  <source>Share of the subsidy</source>
  <translation>分摊的补贴</translation>
</message>
<message>
  <source>Profit</source>
  <translation>利润</translation>
</message>
<message>
  <source>Overflows</source>
  <translation>装不下的概率</translation>
</message>
<message>
  <source>Chance of overflow a day</source>
  <translation>每日装不下的概率</translation>
</message>
<message>
  <source>Chance of overflow, at least</source>
  <translation>装不下的概率下限</translation>
</message>
<message>
  <source>Chance of overflow, at most</source>
  <translation>装不下的概率上限</translation>
</message>
<message>
  <source>Expected extra km</source>
  <translation>预计增加里程</translation>
</message>
<message>
  <source>Expected extra km, at least</source>
  <translation>预计增加里程下限</translation>
</message>
<message>
  <source>Expected extra km, at most</source>
  <translation>预计增加里程上限</translation>
</message>
<message>
  <source>Expected extra cost</source>
  <translation>预计增加成本</translation>
</message>
<message>
  <source>Kind</source>
  <translation>类型</translation>
</message>
<message>
  <source>Cluster</source>
  <translation>聚类</translation>
</message>
<message>
  <source>Vehicles by type</source>
  <translation>各车型数量</translation>
</message>
<message>
  <source>Trip of the day</source>
  <translation>当日第几趟</translation>
</message>
<message>
  <source>Vehicle and days</source>
  <translation>车辆及运行日</translation>
</message>
<message>
  <source>Trips</source>
  <translation>趟数</translation>
</message>
<message>
  <source>Routes</source>
  <translation>线路</translation>
</message>
<message>
  <source>Home</source>
  <translation>驻地</translation>
</message>
<message>
  <source>Back</source>
  <translation>返回时间</translation>
</message>
<message>
  <source>Hours</source>
  <translation>工时（小时）</translation>
</message>
<message>
  <source>Fill, %</source>
  <translation>装载率（%）</translation>
</message>
<message>
  <source>Minutes waited</source>
  <translation>等候（分钟）</translation>
</message>
<message>
  <source>Pinned</source>
  <translation>已锁定</translation>
</message>
<message>
  <source>Delivery, parcels</source>
  <translation>配送量（件）</translation>
</message>
<message>
  <source>Planned pickup, parcels</source>
  <translation>计划揽收量（件）</translation>
</message>
<message>
  <source>Peak load, parcels</source>
  <translation>最大装载（件）</translation>
</message>
<message>
  <source>Yard of</source>
  <translation>所在中心</translation>
</message>
<message>
  <source>Day of the cycle, from 0</source>
  <translation>周期内第几天（从 0 起）</translation>
</message>
<message>
  <source>Day</source>
  <translation>运行日</translation>
</message>
<message>
  <source>Visits</source>
  <translation>配送次数</translation>
</message>
<message>
  <source>Timetable</source>
  <translation>到村时间</translation>
</message>
<message>
  <source>Share of the cost a day</source>
  <translation>每日分摊成本</translation>
</message>
<message>
  <source>Saved a day without it</source>
  <translation>停送后每日可省</translation>
</message>
<message>
  <source>Cost a kg</source>
  <translation>每公斤成本</translation>
</message>
<message>
  <source>Load against its room</source>
  <translation>载货量与运力</translation>
</message>
<message>
  <source>Paid to the line</source>
  <translation>客货邮运费</translation>
</message>
<message>
  <source>Parts</source>
  <translation>分送份数</translation>
</message>
<message>
  <source>Planned pickup, m³</source>
  <translation>计划揽收量（立方米）</translation>
</message>
<message>
  <source>Returns to its station</source>
  <translation>返回配送站</translation>
</message>
<message>
  <source>End of its day</source>
  <translation>收车时间</translation>
</message>
<message>
  <source>Investment</source>
  <translation>投资额</translation>
</message>
<message>
  <source>Capital charges</source>
  <translation>投资分摊</translation>
</message>
<message>
  <source>CO₂, kg</source>
  <translation>二氧化碳（公斤）</translation>
</message>
<message>
  <source>Positions are shifted to</source>
  <translation>坐标已偏移至</translation>
</message>
<message>
  <source>market days</source>
  <translation>赶集日</translation>
</message>
<message>
  <source>set days</source>
  <translation>固定日</translation>
</message>
<message>
  <source>{days}, about {time}</source>
  <translation>{days} {time} 左右</translation>
</message>
<message>
  <source>A van may leave before its truck's stay of {minutes} minutes ends: freight counts as there from the truck's arrival, and the handling time follows.</source>
  <translation>配送车可能在干线车 {minutes} 分钟的停留结束前发车：货物自干线车到站起即视为已到，随后计分拣时间。</translation>
</message>
<message>
  <source>Trip {number}</source>
  <translation>第 {number} 趟</translation>
</message>
<message>
  <source>{label} (estimate)</source>
  <translation>估算{label}</translation>
</message>
<message>
  <source>{label}, pickups included</source>
  <translation>{label}（含揽收）</translation>
</message>
<message>
  <source>Freight, and money by the parcel or the weight, count deliveries and pickups together; pickups are {pct} %.</source>
  <translation>货量及按件、按重量计的金额均按派送与揽收合计，其中揽收占 {pct}%。</translation>
</message>
<message>
  <source>Cost ¥{amount} a day</source>
  <translation>每日成本 {amount} 元</translation>
</message>
<message>
  <source>Profit ¥{amount} a day</source>
  <translation>每日盈利 {amount} 元</translation>
</message>
<message>
  <source>Loss ¥{amount} a day</source>
  <translation>每日亏损 {amount} 元</translation>
</message>
<message>
  <source>{profit}, subsidy included</source>
  <translation>{profit}（含补贴）</translation>
</message>
<message>
  <source>{money}, for {coverage} villages</source>
  <translation>{money}，仅覆盖 {coverage} 个村</translation>
</message>
<message>
  <source>The cost is ¥{yearly} in a year of {days} days, or ¥{tonne} a tonne.</source>
  <translation>全年（{days} 天）成本 {yearly} 万元，折合每吨 {tonne} 元。</translation>
</message>
<message>
  <source>The cost is ¥{yearly} in a year of {days} days.</source>
  <translation>全年（{days} 天）成本 {yearly} 万元。</translation>
</message>
<message>
  <source>No profit or subsidy is stated until your own income is entered under Service.</source>
  <translation>在“服务”页填写本县的收入单价后，才会给出利润和补贴。</translation>
</message>
<message>
  <source>That assumes room for {pct} % of the freight where no limit is set.</source>
  <translation>其前提是未设运力上限的代运和客货邮确能承担 {pct}% 的货量。</translation>
</message>
<message>
  <source>Today's network serves {count}.</source>
  <translation>现状网络服务 {count} 人。</translation>
</message>
<message>
  <source>It cannot be compared with today's.</source>
  <translation>该数值与现状不可比。</translation>
</message>
<message>
  <source>Today's vehicles emit {tonnes} t.</source>
  <translation>现状车辆年排放 {tonnes} 吨。</translation>
</message>
<message>
  <source>{count} parcels</source>
  <translation>{count} 件</translation>
</message>
<message>
  <source>{parcels}</source>
  <translation>{parcels} 件</translation>
</message>
<message>
  <source>{kg} kg</source>
  <translation>{kg} 公斤</translation>
</message>
<message>
  <source>{tonnes} t</source>
  <translation>{tonnes} 吨</translation>
</message>
<message>
  <source>estimate</source>
  <translation>估算</translation>
</message>
<message>
  <source>pickups included</source>
  <translation>含揽收</translation>
</message>
<message>
  <source>deliveries only</source>
  <translation>不含揽收</translation>
</message>
<message>
  <source>Freight</source>
  <translation>货量</translation>
</message>
<message>
  <source>{freight}: {daily} a working day, {annual} a year.</source>
  <translation>{freight}为每个运营日 {daily}，全年 {annual}。</translation>
</message>
<message>
  <source>{freight}: {daily} a day, {annual} a year.</source>
  <translation>{freight}为每日 {daily}，全年 {annual}。</translation>
</message>
<message>
  <source>Open a plan with the same rules for ¥{yearly} a year less</source>
  <translation>打开规则相同、年成本低 {yearly} 万元的方案</translation>
</message>
<message>
  <source>No saving is stated, because an earlier release priced today, and recorded too little to compare.</source>
  <translation>现状由旧版本测算，记录不足以比较，故不列节省额。</translation>
</message>
<message>
  <source>not compared</source>
  <translation>无法比较</translation>
</message>
<message>
  <source>Price today again.</source>
  <translation>请重新测算现状。</translation>
</message>
<message>
  <source>It is not like for like, since today was priced with other settings: {labels}.</source>
  <translation>测算现状时的以下设置与本方案不同，口径不一致：{labels}。</translation>
</message>
<message>
  <source>not like for like</source>
  <translation>口径不同</translation>
</message>
<message>
  <source>today is an estimate</source>
  <translation>现状为估算</translation>
</message>
<message>
  <source>No saving is stated: today's routes or days were made up for {count} villages.</source>
  <translation>有 {count} 个村的现有线路或班期由程序推定，故不列较现状的节省额。</translation>
</message>
<message>
  <source>Choose the fields “Route” and “Visits a week” (VISITS), and set “Days a week”. Then price today again.</source>
  <translation>请选择“线路”和“每周配送次数”（VISITS）字段，设置“每周工作天数”，再重新测算现状。</translation>
</message>
<message>
  <source>No saving is stated.</source>
  <translation>不列较现状的节省额。</translation>
</message>
<message>
  <source>It saves ¥{gap} a day ({pct} %) against today.</source>
  <translation>较现状每日节省 {gap} 元，降低 {pct}%。</translation>
</message>
<message>
  <source>It costs ¥{gap} a day ({pct} %) more than today.</source>
  <translation>较现状每日增加 {gap} 元，上升 {pct}%。</translation>
</message>
<message>
  <source>Vehicles {vehicles}, km {km}, hours {hours}.</source>
  <translation>车辆数 {vehicles}，日里程 {km} 公里，日工时 {hours} 小时。</translation>
</message>
<message>
  <source>In running alone, the plan saves ¥{yearly} a year.</source>
  <translation>仅计运行费用，每年节省 {yearly} 万元。</translation>
</message>
<message>
  <source>In running alone, the plan costs ¥{yearly} a year more.</source>
  <translation>仅计运行费用，每年增加 {yearly} 万元。</translation>
</message>
<message>
  <source>Without window penalties, it saves ¥{yearly} a year.</source>
  <translation>不计时段折算损失，每年节省 {yearly} 万元。</translation>
</message>
<message>
  <source>Without window penalties, it costs ¥{yearly} a year more.</source>
  <translation>不计时段折算损失，每年增加 {yearly} 万元。</translation>
</message>
<message>
  <source>Today's van routes are priced at the plan's rates, with trucks and vehicles chosen as for the plan.</source>
  <translation>现状成本按现有配送线路和本方案的单价测算，干线和用车由程序安排。</translation>
</message>
<message>
  <source>Today bears capital charges too, as if all were new.</source>
  <translation>现状也按新建、新购计入投资分摊。</translation>
</message>
<message>
  <source>Today's routes break rules that this plan keeps: {count}.</source>
  <translation>现状线路有 {count} 处不符合规则，本方案均已满足。</translation>
</message>
<message>
  <source>part {number} of {count}</source>
  <translation>第 {number} 份，共 {count} 份</translation>
</message>
<message>
  <source>parts {numbers} of {count}</source>
  <translation>第 {numbers} 份，共 {count} 份</translation>
</message>
<message>
  <source>Assumptions</source>
  <translation>测算依据</translation>
</message>
<message>
  <source>Annex {number}: {title}</source>
  <translation>附件{number}：{title}</translation>
</message>
<message>
  <source>Technical details</source>
  <translation>技术说明</translation>
</message>
<message>
  <source>Warnings and notes on the data</source>
  <translation>数据说明</translation>
</message>
<message>
  <source>More on the studies</source>
  <translation>专题分析补充图表</translation>
</message>
<message>
  <source>This report was written by Rural Logistics Planner {version}.</source>
  <translation>本报告由农村物流规划软件（{version} 版）生成。</translation>
</message>
<message>
  <source>Method: {method}; seed {seed}; iterations {iterations}; threads {threads}.</source>
  <translation>计算方法为{method}，随机种子 {seed}，迭代 {iterations} 次，使用 {threads} 个线程。</translation>
</message>
<message>
  <source>Money is in ¥ a day.</source>
  <translation>金额单位：元/天。</translation>
</message>
<message>
  <source>Money is each trip's part of the average day's.</source>
  <translation>各趟的金额均已折算为日均数。</translation>
</message>
<message>
  <source>Daily figures and routes</source>
  <translation>每日运行明细</translation>
</message>
<message>
  <source>The working day</source>
  <translation>车辆运行时刻</translation>
</message>
<message>
  <source>T is a truck and V a van. A van's cost includes its share of rent, and its window penalties.</source>
  <translation>线路编号中，T 为干线车，V 为配送车。配送车线路的成本含分摊的租金和延误成本。</translation>
</message>
<message>
  <source>A vehicle's trips share its fixed and hourly cost by their durations.</source>
  <translation>一辆车的固定成本和按小时计的成本，按各趟用时分摊。</translation>
</message>
<message>
  <source>Each fleet's routes share what its rates earn on the vans' freight.</source>
  <translation>两类车辆的单价均按配送车的货量计收，再分摊到各自的线路。</translation>
</message>
<message>
  <source>Each fleet's routes share what its rates earn on all freight but the carriers'.</source>
  <translation>两类车辆的单价均按代运以外的全部货量计收，再分摊到各自的线路。</translation>
</message>
<message>
  <source>What each village costs</source>
  <translation>各村成本</translation>
</message>
<message>
  <source>Search</source>
  <translation>搜索法</translation>
</message>
<message>
  <source>yes</source>
  <translation>是</translation>
</message>
<message>
  <source>no</source>
  <translation>否</translation>
</message>
<message>
  <source>Only for {types}.</source>
  <translation>仅适用于{types}。</translation>
</message>
<message>
  <source>Not used: each type below has its own.</source>
  <translation>未采用：以下列各车型的取值为准。</translation>
</message>
<message>
  <source>The price is an example, not the county's.</source>
  <translation>单价为示例值，并非本县数据。</translation>
</message>
<message>
  <source>That is {rate} {unit}.</source>
  <translation>即 {rate} {unit}。</translation>
</message>
<message>
  <source>Villages that need no daily visit</source>
  <translation>无需每天配送的村</translation>
</message>
<message>
  <source>Villages that a carrier could serve</source>
  <translation>可委托代运的村</translation>
</message>
<message>
  <source>Centres' yards</source>
  <translation>县级中心自有场地</translation>
</message>
<message>
  <source>Villages bound to a station</source>
  <translation>指定了配送站的村</translation>
</message>
<message>
  <source>Villages that allow only some van types</source>
  <translation>限定了车型的村</translation>
</message>
<message>
  <source>Distances</source>
  <translation>距离计算方式</translation>
</message>
<message>
  <source>along the roads</source>
  <translation>按实际道路</translation>
</message>
<message>
  <source>straight lines</source>
  <translation>按直线距离</translation>
</message>
<message>
  <source>Candidate stations</source>
  <translation>候选配送站</translation>
</message>
<message>
  <source>Mean stay, minutes</source>
  <translation>每村平均停留（分钟）</translation>
</message>
<message>
  <source>Required stations</source>
  <translation>必选配送站</translation>
</message>
<message>
  <source>Excluded stations</source>
  <translation>排除的配送站</translation>
</message>
<message>
  <source>Search time</source>
  <translation>搜索时间</translation>
</message>
<message>
  <source>Version</source>
  <translation>版本</translation>
</message>
<message>
  <source>Item</source>
  <translation>项目</translation>
</message>
<message>
  <source>Value</source>
  <translation>取值</translation>
</message>
<message>
  <source>Unit or setting</source>
  <translation>单位或设置</translation>
</message>
<message>
  <source>This plan is no update of another, so no sheets have changed. Choose all driver sheets.</source>
  <translation>此方案不是由其他方案更新而来，没有变动的行车单。请选择全部行车单。</translation>
</message>
<message>
  <source>Withdraw these vehicles' sheets: {names}.</source>
  <translation>收回以下车辆的行车单：{names}。</translation>
</message>
<message>
  <source>Replace all these vehicles' sheets: {names}.</source>
  <translation>更换以下车辆的全部行车单：{names}。</translation>
</message>
<message>
  <source>These vehicles are new: {names}.</source>
  <translation>以下为新增车辆：{names}。</translation>
</message>
<message>
  <source>All other sheets keep their stops and days, and their times to within {minutes} minutes. Their loads may differ.</source>
  <translation>其余行车单的停靠点和出车日不变，时间相差不到 {minutes} 分钟，装载量可能不同。</translation>
</message>
<message>
  <source>No sheet has changed.</source>
  <translation>行车单均无变动。</translation>
</message>
<message>
  <source>Sheets to take back and to hand out</source>
  <translation>需收回和发放的行车单</translation>
</message>
<message>
  <source>Driver sheets that have changed</source>
  <translation>有变动的行车单</translation>
</message>
<message>
  <source>Driver sheets and village timetables</source>
  <translation>行车单及各村配送时刻表</translation>
</message>
<message>
  <source>Today's rural logistics in {county}</source>
  <translation>{county}农村物流现状测算</translation>
</message>
<message>
  <source>Today's rural logistics</source>
  <translation>农村物流现状测算</translation>
</message>
<message>
  <source>Map of the stations and routes</source>
  <translation>站点与线路布局图</translation>
</message>
<message>
  <source>No van calls during lunch, {times}.</source>
  <translation>午休时间（{times}）不配送。</translation>
</message>
<message>
  <source> · </source>
  <translation>　</translation>
</message>
<message>
  <source>The truck loads the pickups that the vans brought in on the round before. The figures are the room kept for them.</source>
  <translation>干线车装运的是配送车上一轮收回的揽收件。表中装货量为预留运力，以实际为准。</translation>
</message>
<message>
  <source>What is loaded varies from day to day. The figures are the room kept for it.</source>
  <translation>揽收量每日不同，表中装货量为预留运力，以实际为准。</translation>
</message>
<message>
  <source>The truck stays {minutes} minutes at each stop.</source>
  <translation>干线车在每站停留 {minutes} 分钟。</translation>
</message>
<message>
  <source>Stop for lunch, {times}, wherever you are. The times allow for it.</source>
  <translation>{times} 就地午休，表中时刻已计入午休。</translation>
</message>
<message>
  <source>Load after the stop, m³</source>
  <translation>离开时载货体积（立方米）</translation>
</message>
<message>
  <source>kg off</source>
  <translation>卸货（公斤）</translation>
</message>
<message>
  <source>kg on</source>
  <translation>装货（公斤）</translation>
</message>
<message>
  <source>Trip</source>
  <translation>趟次</translation>
</message>
<message>
  <source>position not known</source>
  <translation>位置不详</translation>
</message>
<message>
  <source>Leave {home} at {leaves} with {kg} kg; back at {returns} after {km} km.</source>
  <translation>{leaves} 从{home}出发，载货 {kg} 公斤，全程 {km} 公里，{returns} 返回。</translation>
</message>
<message>
  <source>Leave {home} at {leaves} with {kg} kg; the day ends in {village} at {ends} after {km} km.</source>
  <translation>{leaves} 从{home}出发，载货 {kg} 公斤，全程 {km} 公里，{ends} 在{village}收车，不返回。</translation>
</message>
<message>
  <source>Truck</source>
  <translation>干线车</translation>
</message>
<message>
  <source>Van</source>
  <translation>配送车</translation>
</message>
<message>
  <source>How many</source>
  <translation>数量</translation>
</message>
<message>
  <source>Years of use</source>
  <translation>使用年限</translation>
</message>
<message>
  <source>Investment in each</source>
  <translation>单项投资额</translation>
</message>
<message>
  <source>Capital charge a year</source>
  <translation>年投资分摊</translation>
</message>
<message>
  <source>Capital charge a day</source>
  <translation>日投资分摊</translation>
</message>
<message>
  <source>Investments</source>
  <translation>一次性投资</translation>
</message>
<message>
  <source>Spent once, ¥</source>
  <translation>一次性投资（万元）</translation>
</message>
<message>
  <source>Capital charge, ¥ a year</source>
  <translation>年投资分摊（万元）</translation>
</message>
<message>
  <source>Lines go straight from stop to stop, and are not roads.</source>
  <translation>各停靠点之间以直线相连，并非实际道路。</translation>
</message>
<message>
  <source>Start {name} {time}</source>
  <translation>起点 {name} {time}</translation>
</message>
<message>
  <source>{round}, trip {number}</source>
  <translation>{round}，第 {number} 趟</translation>
</message>
<message>
  <source>{time}, {off} kg off, {on} kg on</source>
  <translation>{time}，卸 {off} 公斤，装 {on} 公斤</translation>
</message>
<message>
  <source>From {start} to {villages}. It is drawn as links, not as its road.</source>
  <translation>自{start}至{villages}。图中为连线示意，并非实际道路。</translation>
</message>
<message>
  <source>¥{yearly}</source>
  <translation>{yearly} 万元</translation>
</message>
<message>
  <source>none</source>
  <translation>无</translation>
</message>
<message>
  <source>Villages served</source>
  <translation>覆盖的村</translation>
</message>
<message>
  <source>{once}. The yearly sums above already repay it: do not add it to them.</source>
  <translation>{once}。已分摊计入以上年度金额，请勿重复相加。</translation>
</message>
<message>
  <source>Cost a year, capital included</source>
  <translation>全年成本（含投资分摊）</translation>
</message>
<message>
  <source>Cost a year</source>
  <translation>全年成本</translation>
</message>
<message>
  <source>Subsidy needed a year</source>
  <translation>全年所需补贴</translation>
</message>
<message>
  <source>Cost a parcel</source>
  <translation>每件成本</translation>
</message>
<message>
  <source>Cost a tonne</source>
  <translation>每吨成本</translation>
</message>
<message>
  <source>¥{amount}</source>
  <translation>{amount} 元</translation>
</message>
<message>
  <source>Saved a year</source>
  <translation>较现状年节省</translation>
</message>
<message>
  <source>More a year</source>
  <translation>较现状年增加</translation>
</message>
<message>
  <source>How sure that is</source>
  <translation>测算的可靠性</translation>
</message>
<message>
  <source>The plan keeps close to the adopted one, and so need not be the cheapest.</source>
  <translation>本方案尽量沿用原方案，因此未必成本最低。</translation>
</message>
<message>
  <source>The plan is not proved the cheapest there is, but no study found one that is even 1 % cheaper.</source>
  <translation>不排除存在成本更低的方案，但各项专题分析找到的方案，成本降幅均不足 1%。</translation>
</message>
<message>
  <source>The plan is not the cheapest there is: a study found one for ¥{yearly} a year less.</source>
  <translation>本方案并非成本最低：专题分析找到了每年少 {yearly} 万元的方案。</translation>
</message>
<message>
  <source>The plan is the cheapest that was found, and is not proved the cheapest there is.</source>
  <translation>本方案是比选过的方案中成本最低的，不排除存在成本更低的方案。</translation>
</message>
<message>
  <source>Every figure rests on the assumptions in the annex.</source>
  <translation>各项数字均以附件所列测算依据为前提。</translation>
</message>
<message>
  <source>With the same routes and freight, costs that are a tenth higher take ¥{yearly} a year more, and prices that are a tenth lower bring ¥{yearly_income} less.</source>
  <translation>线路和货量不变时，成本上涨一成，每年多支出 {yearly} 万元；运价下降一成，每年少收入 {yearly_income} 万元。</translation>
</message>
<message>
  <source>Pickups were given without a range, so their ups and downs were not tested.</source>
  <translation>揽收量未给出波动范围，故未检验其波动的影响。</translation>
</message>
<message>
  <source>A number after T or V is that of a trip by truck or by van.</source>
  <translation>图中 T、V 后的数字为干线车、配送车的趟次编号。</translation>
</message>
<message>
  <source>The map</source>
  <translation>网络布局图</translation>
</message>
<message>
  <source>What is in use</source>
  <translation>现有站点和车辆</translation>
</message>
<message>
  <source>What is built and bought</source>
  <translation>建设和购置内容</translation>
</message>
<message>
  <source>What is spent once</source>
  <translation>一次性投资</translation>
</message>
<message>
  <source>The stations</source>
  <translation>站点布局</translation>
</message>
<message>
  <source>Vehicles and their day</source>
  <translation>车辆配置与运行安排</translation>
</message>
<message>
  <source>A capital charge is the equal yearly payment that repays an investment, with interest, over its years of use. Do not add the investment to a cost that holds its charge.</source>
  <translation>投资分摊是在使用年限内等额还本付息的年金额。成本已含投资分摊，请勿再与投资额相加。</translation>
</message>
<message>
  <source>No investment was given for these stations: {names}.</source>
  <translation>以下配送站未填写投资额：{names}。</translation>
</message>
<message>
  <source>Use of capacity is that of the busiest day, with the room that is kept for uncertain pickups.</source>
  <translation>容量利用率按货量最大的一天计算，含为揽收量波动预留的余量。</translation>
</message>
<message>
  <source>Villages that need no station, since a line or a carrier serves them: {count}.</source>
  <translation>另有 {count} 个村由客货邮线路或委托代运直接服务，不经过配送站。</translation>
</message>
<message>
  <source>The first vehicle leaves at {first} and the last is back at {last}. The longest day is {hours} hours.</source>
  <translation>车辆最早 {first} 发车，最晚 {last} 返回，单车每日工作时间最长 {hours} 小时。</translation>
</message>
<message>
  <source>The first vehicle leaves at {first} and the last is done at {last}. The longest day is {hours} hours.</source>
  <translation>车辆最早 {first} 发车，最晚 {last} 收车，单车每日工作时间最长 {hours} 小时。</translation>
</message>
<message>
  <source>Lunch, {times}, counts towards no hours.</source>
  <translation>午休（{times}）不计入工时。</translation>
</message>
<message>
  <source>Vehicles that work longer than their shift or, without one, than {hours} hours: {count}.</source>
  <translation>有 {count} 辆车超过最长工作时间（未设定的按 {hours} 小时计）。</translation>
</message>
<message>
  <source>Fill is the mean of a vehicle's peak loads, as a share of its payload or its load space.</source>
  <translation>利用率为各趟最大载货量的平均值与载重或容积之比。</translation>
</message>
<message>
  <source>Fill is the mean of a vehicle's peak loads, as a share of its capacity.</source>
  <translation>装载率为各趟最大载货量的平均值与载重之比。</translation>
</message>
<message>
  <source>Room was given in parcels, so these m³ are only a scale, of {litres} litres a parcel.</source>
  <translation>容积是按件数填写的，文中立方米数仅按每件 {litres} 升折算，并非实测。</translation>
</message>
<message>
  <source>Time windows do not apply on a line. Villages that ride and have one: {count}.</source>
  <translation>客货邮线路不保证服务时段，所捎带的村中有 {count} 个设有服务时段。</translation>
</message>
<message>
  <source>A line is taken to run on every working day. Its load is that of its fuller direction.</source>
  <translation>按客货邮线路每个运营日均开行测算；载货量取往返两个方向中的较大者。</translation>
</message>
<message>
  <source>Who pays</source>
  <translation>资金来源</translation>
</message>
<message>
  <source>What senders pay was not given, so the whole cost of ¥{yearly} a year is still to be met.</source>
  <translation>未填写运费收入，每年 {yearly} 万元的成本尚未落实资金来源。</translation>
</message>
<message>
  <source>Senders pay ¥{yearly} a year, which covers the cost.</source>
  <translation>运费收入每年 {yearly} 万元，可覆盖全部成本。</translation>
</message>
<message>
  <source>Senders pay ¥{yearly} a year, which is {pct} % of the cost.</source>
  <translation>运费收入每年 {yearly} 万元，占成本的 {pct}%。</translation>
</message>
<message>
  <source>That leaves ¥{yearly} a year to be met, or ¥{each} for each person served.</source>
  <translation>每年资金缺口 {yearly} 万元，按服务人口计，人均 {each} 元。</translation>
</message>
<message>
  <source>That leaves ¥{yearly} a year to be met.</source>
  <translation>每年资金缺口 {yearly} 万元。</translation>
</message>
<message>
  <source>The county invests</source>
  <translation>财政投资</translation>
</message>
<message>
  <source>The operator invests</source>
  <translation>运营方投资</translation>
</message>
<message>
  <source>The operator invests, at the subsidy rates that are set</source>
  <translation>运营方投资，按设定标准补贴</translation>
</message>
<message>
  <source>Way to pay</source>
  <translation>出资方式</translation>
</message>
<message>
  <source>The public, ¥ once</source>
  <translation>财政一次性投入（万元）</translation>
</message>
<message>
  <source>The public, ¥ a year</source>
  <translation>财政年补贴（万元）</translation>
</message>
<message>
  <source>The operator, ¥ once</source>
  <translation>运营方一次性投入（万元）</translation>
</message>
<message>
  <source>The operator's profit, ¥ a year</source>
  <translation>运营方年利润（万元）</translation>
</message>
<message>
  <source>The rows are alternatives. Whoever invests also pays for replacements. Where that is the operator, its profit is what is left after the capital charges.</source>
  <translation>各方式任选其一。到期更新的费用由投资方承担。运营方投资时，利润已扣除投资分摊。</translation>
</message>
<message>
  <source>Senders, as income</source>
  <translation>运费收入</translation>
</message>
<message>
  <source>The public, as grants</source>
  <translation>财政投资补助</translation>
</message>
<message>
  <source>The public, as subsidy</source>
  <translation>财政运营补贴</translation>
</message>
<message>
  <source>The operator</source>
  <translation>运营方自筹</translation>
</message>
<message>
  <source>Still to be met</source>
  <translation>尚未落实</translation>
</message>
<message>
  <source>Outlay and running</source>
  <translation>投资和运营支出合计</translation>
</message>
<message>
  <source>Up to year {number}, ¥</source>
  <translation>{number} 年累计（万元）</translation>
</message>
<message>
  <source>The sums are those of the study of the years, and are not discounted.</source>
  <translation>表中为分年测算的累计数，未折现。</translation>
</message>
<message>
  <source>The operator's is negative, because it ends with more cash than it put in.</source>
  <translation>运营方自筹为负数，表示期末收回的资金多于投入。</translation>
</message>
<message>
  <source>On the way the operator must advance up to ¥{yearly}.</source>
  <translation>期间运营方最多需垫资 {yearly} 万元。</translation>
</message>
<message>
  <source>The plan rests on the figures below, on {cdcs} and on {stations} candidate stations, with {rents} and {rooms}.</source>
  <translation>本方案以{cdcs}为县级配送中心，按下列参数测算。候选站点共 {stations} 个，{rents}，{rooms}。</translation>
</message>
<message>
  <source>rents of ¥{span} a day</source>
  <translation>日租金 {span} 元</translation>
</message>
<message>
  <source>no rent</source>
  <translation>不计租金</translation>
</message>
<message>
  <source>room for {span} kg a day</source>
  <translation>日处理能力 {span} 公斤</translation>
</message>
<message>
  <source>no limit to their capacity</source>
  <translation>不限处理能力</translation>
</message>
<message>
  <source>These had to stay open: {names}.</source>
  <translation>必须保留的站点为{names}。</translation>
</message>
<message>
  <source>None had to stay open.</source>
  <translation>未指定必须保留的站点。</translation>
</message>
<message>
  <source>These were ruled out: {names}.</source>
  <translation>不参与比选的站点为{names}。</translation>
</message>
<message>
  <source>Payload, kg</source>
  <translation>载重（公斤）</translation>
</message>
<message>
  <source>Speed, km/h</source>
  <translation>车速（公里/小时）</translation>
</message>
<message>
  <source>Fixed cost, ¥ a day</source>
  <translation>固定成本（元/天）</translation>
</message>
<message>
  <source>Running cost, ¥ a km</source>
  <translation>行驶成本（元/公里）</translation>
</message>
<message>
  <source>Wage, ¥ an hour</source>
  <translation>计时成本（元/小时）</translation>
</message>
<message>
  <source>Shift, h</source>
  <translation>工时上限（小时）</translation>
</message>
<message>
  <source>Range, km</source>
  <translation>最大日里程（公里）</translation>
</message>
<message>
  <source>Most trips</source>
  <translation>日趟数上限</translation>
</message>
<message>
  <source>Reloading, min</source>
  <translation>装车时间（分钟）</translation>
</message>
<message>
  <source>Most vehicles</source>
  <translation>可用数量（辆）</translation>
</message>
<message>
  <source>Back by</source>
  <translation>最晚返回</translation>
</message>
<message>
  <source>People served are left out, since no field was read as “People”.</source>
  <translation>未读取“人口”字段，故不统计服务人口。</translation>
</message>
<message>
  <source>CO₂ is left out, since no rates were given.</source>
  <translation>未填写排放系数，故不统计二氧化碳排放。</translation>
</message>
<message>
  <source>Deliveries a day</source>
  <translation>日配送量</translation>
</message>
<message>
  <source>Likely pickups a day</source>
  <translation>日常规揽收量</translation>
</message>
<message>
  <source>Lowest and highest pickups</source>
  <translation>日揽收量波动范围</translation>
</message>
<message>
  <source>{pct} %</source>
  <translation>{pct}%</translation>
</message>
<message>
  <source>Pickup correlation</source>
  <translation>揽收量相关性</translation>
</message>
<message>
  <source>Days a week</source>
  <translation>每周工作天数</translation>
</message>
<message>
  <source>Days in the cycle</source>
  <translation>周期天数</translation>
</message>
<message>
  <source>Least visits a week</source>
  <translation>每周最少配送次数</translation>
</message>
<message>
  <source>Least visits in a cycle</source>
  <translation>每周期最少配送次数</translation>
</message>
<message>
  <source>{villages}</source>
  <translation>{villages} 个</translation>
</message>
<message>
  <source>Price for all freight</source>
  <translation>全部货量运价</translation>
</message>
<message>
  <source>Subsidy for all freight</source>
  <translation>全部货量补贴</translation>
</message>
<message>
  <source>Road speeds</source>
  <translation>道路速度</translation>
</message>
<message>
  <source>{span} km/h, mean {mean}</source>
  <translation>{span} 公里/小时，平均 {mean}</translation>
</message>
<message>
  <source>Roads with a speed by their class</source>
  <translation>按道路等级取速度的道路</translation>
</message>
<message>
  <source>Roads at the vehicles' own speed</source>
  <translation>按车辆速度计的道路</translation>
</message>
<message>
  <source>straight lines × {factor}</source>
  <translation>直线距离的 {factor} 倍</translation>
</message>
<message>
  <source>mean</source>
  <translation>平均</translation>
</message>
<message>
  <source>Sorting begins no sooner than</source>
  <translation>最早分拣时间</translation>
</message>
<message>
  <source>Travel factor (low, likely, high)</source>
  <translation>行车时间系数（低、中、高）</translation>
</message>
<message>
  <source>Time windows</source>
  <translation>服务时段</translation>
</message>
<message>
  <source>For the operator</source>
  <translation>运营方效益</translation>
</message>
<message>
  <source>What is asked for</source>
  <translation>资金申请</translation>
</message>
<message>
  <source>This updates an adopted plan. Its yearly sums take the place of that plan's, and are not added to them.</source>
  <translation>本方案是对原方案的更新，各项年度金额取代原方案的金额，不另行相加。</translation>
</message>
<message>
  <source>Of the investments of ¥{yearly}, ¥{yearly_new} is new, if added vehicles are bought.</source>
  <translation>投资 {yearly} 万元中，新增 {yearly_new} 万元（新增车辆按购置计）。</translation>
</message>
<message>
  <source>The study of the years takes all of them to be still to pay.</source>
  <translation>分年测算按全部投资均未支付计算。</translation>
</message>
<message>
  <source>Spent once, beyond the adopted plan</source>
  <translation>较原方案新增投资</translation>
</message>
<message>
  <source>Subsidy a year, if the county invests</source>
  <translation>年补贴（财政投资时）</translation>
</message>
<message>
  <source>Subsidy a year, if the operator invests</source>
  <translation>年补贴（运营方投资时）</translation>
</message>
<message>
  <source>Grants up to year {number}</source>
  <translation>{number} 年投资补助</translation>
</message>
<message>
  <source>Grants, paid once</source>
  <translation>一次性投资补助</translation>
</message>
<message>
  <source>Subsidy in year 1</source>
  <translation>第 1 年运营补贴</translation>
</message>
<message>
  <source>Public money up to year {number}</source>
  <translation>{number} 年财政资金</translation>
</message>
<message>
  <source>grants of ¥{yearly} towards investments of ¥{yearly_outlay}</source>
  <translation>投资补助 {yearly} 万元（总投资 {yearly_outlay} 万元）</translation>
</message>
<message>
  <source>a subsidy of ¥{yearly} in all</source>
  <translation>运营补贴 {yearly} 万元</translation>
</message>
<message>
  <source>Up to year {number}, the public is asked for {sums}.</source>
  <translation>{number} 年共申请{sums}。</translation>
</message>
<message>
  <source>Of those investments, ¥{yearly} falls in year 1.</source>
  <translation>总投资中第 1 年为 {yearly} 万元。</translation>
</message>
<message>
  <source>Year 1 takes ¥{yearly} of the public money.</source>
  <translation>第 1 年需财政资金 {yearly} 万元。</translation>
</message>
<message>
  <source>Grants</source>
  <translation>投资补助</translation>
</message>
<message>
  <source>Subsidy</source>
  <translation>补贴</translation>
</message>
<message>
  <source>Year {number}</source>
  <translation>第 {number} 年</translation>
</message>
<message>
  <source>Public money, ¥</source>
  <translation>财政资金（万元）</translation>
</message>
<message>
  <source>The whole network takes ¥{yearly} to build and buy.</source>
  <translation>整个网络的建设和购置投资共 {yearly} 万元。</translation>
</message>
<message>
  <source>Building and buying take ¥{yearly} once.</source>
  <translation>建设和购置需一次性投资 {yearly} 万元。</translation>
</message>
<message>
  <source>These sums hold ¥{yearly} a year of capital charges, as if all were new. That is no money spent now.</source>
  <translation>各项金额含每年 {yearly} 万元的投资分摊（按新建、新购计），这部分并非现时支出。</translation>
</message>
<message>
  <source>No full price of carriage has been set, so neither profit nor subsidy is stated.</source>
  <translation>运价尚未完整设定，故不测算利润和补贴。</translation>
</message>
<message>
  <source>¥{yearly} a year, or {rate}</source>
  <translation>{yearly} 万元，折合{rate}</translation>
</message>
<message>
  <source>¥{yearly} a year</source>
  <translation>{yearly} 万元</translation>
</message>
<message>
  <source>No subsidy is needed: the profit is ¥{yearly} a year.</source>
  <translation>不计补贴即可年盈利 {yearly} 万元，无需财政补贴。</translation>
</message>
<message>
  <source>Without grants and at today's demand, breaking even would need a subsidy of {needed}.</source>
  <translation>如不给予投资补助，按现有货量，实现保本每年需补贴 {needed}。</translation>
</message>
<message>
  <source>At today's demand, breaking even would need a subsidy of {needed}.</source>
  <translation>按现有货量，实现保本每年需补贴 {needed}。</translation>
</message>
<message>
  <source>If the county pays that, running needs a subsidy of ¥{yearly} a year.</source>
  <translation>如由财政投资，运营每年需补贴 {yearly} 万元。</translation>
</message>
<message>
  <source>If the county pays that, running needs no subsidy.</source>
  <translation>如由财政投资，运营无需补贴。</translation>
</message>
<message>
  <source>If the operator pays it, breaking even needs a subsidy of {needed}.</source>
  <translation>如由运营方投资，实现保本每年需补贴 {needed}。</translation>
</message>
<message>
  <source>Breaking even needs a subsidy of {needed}.</source>
  <translation>实现保本运营每年需补贴 {needed}。</translation>
</message>
<message>
  <source>At the rates set, the subsidy is ¥{yearly_subsidy} a year, and the profit ¥{yearly}.</source>
  <translation>如按设定的标准补贴，每年补贴 {yearly_subsidy} 万元，运营方年盈利 {yearly} 万元。</translation>
</message>
<message>
  <source>At the rates set, the subsidy is ¥{yearly_subsidy} a year, and the loss ¥{yearly}.</source>
  <translation>如按设定的标准补贴，每年补贴 {yearly_subsidy} 万元，运营方年亏损 {yearly} 万元。</translation>
</message>
<message>
  <source>A year of {days} working days costs ¥{yearly} (¥{daily} a day), for {parts} only.</source>
  <translation>按全年运营 {days} 天测算，年成本 {yearly} 万元，日均 {daily} 元（仅含{parts}）。</translation>
</message>
<message>
  <source>Today's network costs ¥{yearly_today} a year, so the plan saves ¥{yearly} ({pct} %).</source>
  <translation>现状年成本 {yearly_today} 万元，本方案每年可节省 {yearly} 万元，降低 {pct}%。</translation>
</message>
<message>
  <source>Today's network costs ¥{yearly_today} a year, so the plan costs ¥{yearly} ({pct} %) more.</source>
  <translation>现状年成本 {yearly_today} 万元，本方案每年增加 {yearly} 万元，上升 {pct}%。</translation>
</message>
<message>
  <source>Whom it serves</source>
  <translation>服务范围</translation>
</message>
<message>
  <source>What it buys</source>
  <translation>预期成效</translation>
</message>
<message>
  <source>People served, at least</source>
  <translation>服务人口（至少）</translation>
</message>
<message>
  <source>People served</source>
  <translation>服务人口</translation>
</message>
<message>
  <source>Visits to each</source>
  <translation>配送频次</translation>
</message>
<message>
  <source>each working day</source>
  <translation>每个运营日</translation>
</message>
<message>
  <source>Visits to each a week</source>
  <translation>每村每周配送次数</translation>
</message>
<message>
  <source>Visits to each in {days} days</source>
  <translation>每村每 {days} 天配送次数</translation>
</message>
<message>
  <source>No township station is open.</source>
  <translation>不设乡镇配送站。</translation>
</message>
<message>
  <source>Today's villages are assigned to {count} stations: {names}.</source>
  <translation>按所给数据，各村现分属 {count} 个配送站，即{names}。</translation>
</message>
<message>
  <source>Open {count} of the {candidates} candidate stations: {names}.</source>
  <translation>建议在 {candidates} 个候选站点中启用 {count} 个乡镇配送站，即{names}。</translation>
</message>
<message>
  <source>Vans leave from the county centre's own yard at {names}.</source>
  <translation>配送车可从{names}的自有场地直接发车。</translation>
</message>
<message>
  <source>one truck</source>
  <translation>干线车 1 辆</translation>
</message>
<message>
  <source>{count} trucks</source>
  <translation>干线车 {count} 辆</translation>
</message>
<message>
  <source>one van</source>
  <translation>配送车 1 辆</translation>
</message>
<message>
  <source>{count} vans</source>
  <translation>配送车 {count} 辆</translation>
</message>
<message>
  <source>The fleet is {vehicles}.</source>
  <translation>配备{vehicles}。</translation>
</message>
<message>
  <source>That makes {count} visits a year, beside the carriers', whose days are not known.</source>
  <translation>全年到村配送 {count} 次，不含委托代运（其配送日不详）。</translation>
</message>
<message>
  <source>That makes {count} visits a year.</source>
  <translation>全年到村配送 {count} 次。</translation>
</message>
<message>
  <source>{served} of the {count} villages are served, or {pct} %.</source>
  <translation>全部 {count} 个村中已覆盖 {served} 个，覆盖率 {pct}%。</translation>
</message>
<message>
  <source>{count} villages are served. It is not recorded whether the data held more.</source>
  <translation>覆盖 {count} 个村。原始数据中是否还有其他村，未作记录。</translation>
</message>
<message>
  <source>All {count} villages of the data are served.</source>
  <translation>数据所列的 {count} 个村均已覆盖。</translation>
</message>
<message>
  <source>A van calls {parts}.</source>
  <translation>其中，{parts}。</translation>
</message>
<message>
  <source>, and </source>
  <translation>，</translation>
</message>
<message>
  <source>These are split among several trips: {names}.</source>
  <translation>以下村分多趟配送：{names}。</translation>
</message>
<message>
  <source>Bus and post lines serve {count}.</source>
  <translation>{count} 个村由客货邮线路捎带。</translation>
</message>
<message>
  <source>Carriers serve {count}, for ¥{yearly} a year: {names}.</source>
  <translation>另有 {count} 个村委托代运，即{names}，年代运费 {yearly} 万元。</translation>
</message>
<message>
  <source>It calls at {count} only on their market days.</source>
  <translation>其中 {count} 个村只在赶集日配送。</translation>
</message>
<message>
  <source>It calls at {count} only on set days.</source>
  <translation>其中 {count} 个村只在固定日配送。</translation>
</message>
<message>
  <source>{count} get more visits than were asked for, because smaller loads fit the vehicles better or cost less.</source>
  <translation>{count} 个村的配送次数多于要求，因为分次少装更便于配载或成本更低。</translation>
</message>
<message>
  <source>at {count} on every working day</source>
  <translation>{count} 个村每个运营日都配送</translation>
</message>
<message>
  <source>at {count} on {visits} days a week</source>
  <translation>{count} 个村每周配送 {visits} 次</translation>
</message>
<message>
  <source>at {count} on {visits} of the {days} days</source>
  <translation>{count} 个村每 {days} 个运营日配送 {visits} 次</translation>
</message>
<message>
  <source>the centre's yard</source>
  <translation>县级中心自有场地</translation>
</message>
<message>
  <source>Villages that it serves</source>
  <translation>服务村数（个）</translation>
</message>
<message>
  <source>Its vans</source>
  <translation>配送车（辆）</translation>
</message>
<message>
  <source>Its lines</source>
  <translation>客货邮线路（条）</translation>
</message>
<message>
  <source>Vans leave</source>
  <translation>配送车出发时间</translation>
</message>
<message>
  <source>Rent, ¥ a year</source>
  <translation>年租金（万元）</translation>
</message>
<message>
  <source>Trips a day</source>
  <translation>每日趟数</translation>
</message>
<message>
  <source>Trips in {days} days</source>
  <translation>每 {days} 天趟数</translation>
</message>
<message>
  <source>Trips a week</source>
  <translation>每周趟数</translation>
</message>
<message>
  <source>Number</source>
  <translation>数量（辆）</translation>
</message>
<message>
  <source>km a day</source>
  <translation>日均里程（公里）</translation>
</message>
<message>
  <source>Longest day, h</source>
  <translation>最长工时（小时）</translation>
</message>
<message>
  <source>To run, ¥ a year</source>
  <translation>年运行成本（万元）</translation>
</message>
<message>
  <source>Cost, ¥ a year</source>
  <translation>年成本（万元）</translation>
</message>
<message>
  <source>Load, m³</source>
  <translation>载货体积（立方米）</translation>
</message>
<message>
  <source>Cost, ¥ a day</source>
  <translation>日均成本（元）</translation>
</message>
<message>
  <source>Share, %</source>
  <translation>占比（%）</translation>
</message>
<message>
  <source>Cost, ¥ a tonne</source>
  <translation>每吨成本（元）</translation>
</message>
<message>
  <source>Cost, ¥ a parcel</source>
  <translation>每件成本（元）</translation>
</message>
<message>
  <source>Unit cost, {unit}</source>
  <translation>单位成本（{unit}）</translation>
</message>
<message>
  <source>Shortfall, ¥ a year</source>
  <translation>年收支缺口（万元）</translation>
</message>
<message>
  <source>Days</source>
  <translation>配送日</translation>
</message>
<message>
  <source>The days are the same for all: {days}.</source>
  <translation>各村配送日相同，均为{days}。</translation>
</message>
<message>
  <source>The villages</source>
  <translation>各村配送安排</translation>
</message>
<message>
  <source>Served from</source>
  <translation>配送站或承运方式</translation>
</message>
<message>
  <source>not known</source>
  <translation>不详</translation>
</message>
<message>
  <source>every working day</source>
  <translation>每个运营日</translation>
</message>
<message>
  <source>Times and distances are those of the vans' villages.</source>
  <translation>以下时间和距离仅指配送车服务的村。</translation>
</message>
<message>
  <source>The latest arrival is at {time}, in {village}.</source>
  <translation>配送车最晚于 {time} 到村（{village}）。</translation>
</message>
<message>
  <source>The farthest village is {village}, {km} km from its station, {station}.</source>
  <translation>距配送站最远的是{village}，距{station} {km} 公里。</translation>
</message>
<message>
  <source>Of {count} villages with a time window, {missed} are served outside it.</source>
  <translation>对服务时段有要求的 {count} 个村中，{missed} 个不能在规定时段内送达。</translation>
</message>
<message>
  <source>All {count} villages with a time window are served within it.</source>
  <translation>对服务时段有要求的 {count} 个村均可按时送达。</translation>
</message>
<message>
  <source>Figures are rounded, so their sum may differ a little from the total.</source>
  <translation>因四舍五入，分项之和与合计可能略有出入。</translation>
</message>
<message>
  <source>No costs were given.</source>
  <translation>未填写任何成本。</translation>
</message>
<message>
  <source>What it costs, year by year</source>
  <translation>成本和分年资金测算</translation>
</message>
<message>
  <source>What it costs each year</source>
  <translation>年度成本测算</translation>
</message>
<message>
  <source>The study has planned year 1 anew, so its sums differ from those of the plan.</source>
  <translation>本分析重新规划了第 1 年，故其金额与本方案有出入。</translation>
</message>
<message>
  <source>The decision paper for Word, and everything otherwise</source>
  <translation>Word 为决策报告，其他格式为完整报告</translation>
</message>
<message>
  <source>Decision paper</source>
  <translation>决策报告</translation>
</message>
<message>
  <source>Everything, with each route</source>
  <translation>完整报告（含各线路明细和行车单）</translation>
</message>
<message>
  <source>Wall maps of the county and each station</source>
  <translation>全县及各配送站挂图</translation>
</message>
<message>
  <source>Driver sheets, only those that changed</source>
  <translation>行车单（仅有变动的）</translation>
</message>
<message>
  <source>Rural logistics plan for {county}</source>
  <translation>{county}农村物流规划方案</translation>
</message>
<message>
  <source>Rural logistics plan</source>
  <translation>农村物流规划方案</translation>
</message>
<message>
  <source>{year}-{month:02}-{day:02}</source>
  <translation>{year}年{month}月{day}日</translation>
</message>
<message>
  <source>Title</source>
  <translation>标题</translation>
</message>
<message>
  <source>County</source>
  <translation>县（市、区）</translation>
</message>
<message>
  <source>Office</source>
  <translation>编制单位</translation>
</message>
<message>
  <source>Date</source>
  <translation>日期</translation>
</message>
<message>
  <source>The report's heading in this project cannot be read ({why}). Enter it again under “Report…”.</source>
  <translation>无法读取本工程保存的报告标题等信息（{why}）。请在“报告…”中重新填写。</translation>
</message>
<message>
  <source>Open stations</source>
  <translation>启用的配送站</translation>
</message>
<message>
  <source>Freight, kg</source>
  <translation>货量（公斤）</translation>
</message>
<message>
  <source>Freight, parcels</source>
  <translation>货量（件）</translation>
</message>
<message>
  <source>Income</source>
  <translation>收入</translation>
</message>
<message>
  <source>Profit without subsidy</source>
  <translation>不含补贴的利润</translation>
</message>
<message>
  <source>Profit with subsidy</source>
  <translation>含补贴的利润</translation>
</message>
<message>
  <source>Subsidy needed to break even</source>
  <translation>保本所需补贴</translation>
</message>
<message>
  <source>No price was entered, so income, profit and the subsidy needed are only examples.</source>
  <translation>未填写运价，表中收入、利润和所需补贴仅为示例。</translation>
</message>
<message>
  <source>No subsidy was entered, so it and the profit with it are only examples.</source>
  <translation>未填写补贴单价，表中补贴和含补贴利润仅为示例。</translation>
</message>
<message>
  <source>Summary</source>
  <translation>概要</translation>
</message>
<message>
  <source>A day</source>
  <translation>每日</translation>
</message>
<message>
  <source>Note</source>
  <translation>备注</translation>
</message>
<message>
  <source>Price not set: an example is used.</source>
  <translation>运价未填写，按示例值计算。</translation>
</message>
<message>
  <source>Price not set: counted as 0.</source>
  <translation>运价未填写，按 0 计算。</translation>
</message>
<message>
  <source>Subsidy not set: counted as 0.</source>
  <translation>补贴未填写，按 0 计算。</translation>
</message>
<message>
  <source>Subsidy not set: an example is used.</source>
  <translation>补贴未填写，按示例值计算。</translation>
</message>
<message>
  <source>Villages on lines</source>
  <translation>客货邮捎带的村</translation>
</message>
<message>
  <source>partial</source>
  <translation>数据不全</translation>
</message>
<message>
  <source>Money a day, ¥</source>
  <translation>每日收支（元）</translation>
</message>
<message>
  <source>Fill</source>
  <translation>装载率</translation>
</message>
<message>
  <source>Cost, capital included</source>
  <translation>成本（含投资分摊）</translation>
</message>
<message>
  <source>{money}, part of the average day (÷ {days})</source>
  <translation>{money}，分摊到每日（÷ {days}）</translation>
</message>
<message>
  <source>Each sum</source>
  <translation>各项金额</translation>
</message>
<message>
  <source>Peak kg</source>
  <translation>最大载货量（公斤）</translation>
</message>
<message>
  <source>Cost</source>
  <translation>成本</translation>
</message>
<message>
  <source>Average day</source>
  <translation>日均</translation>
</message>
<message>
  <source>Idle stations</source>
  <translation>闲置的配送站</translation>
</message>
<message>
  <source>Centres, overhead, sorting</source>
  <translation>配送中心、管理及分拣</translation>
</message>
<message>
  <source>Overhead and sorting</source>
  <translation>管理及分拣费用</translation>
</message>
<message>
  <source>No.</source>
  <translation>序号</translation>
</message>
<message>
  <source>Stop</source>
  <translation>停靠点名称</translation>
</message>
<message>
  <source>Window</source>
  <translation>服务时段</translation>
</message>
<message>
  <source>Parcels off</source>
  <translation>卸货（件）</translation>
</message>
<message>
  <source>Parcels on</source>
  <translation>装货（件）</translation>
</message>
<message>
  <source>Village timetables</source>
  <translation>各村配送时刻表</translation>
</message>
<message>
  <source>Village</source>
  <translation>村</translation>
</message>
<message>
  <source>Days with an overflow, %</source>
  <translation>装不下的概率（%）</translation>
</message>
<message>
  <source>At least</source>
  <translation>下限</translation>
</message>
<message>
  <source>At most</source>
  <translation>上限</translation>
</message>
<message>
  <source>Risk of overflow</source>
  <translation>运力不足风险</translation>
</message>
<message>
  <source>¥/day</source>
  <translation>元/天</translation>
</message>
<message>
  <source>Density of deliveries</source>
  <translation>配送货物密度</translation>
</message>
<message>
  <source>only a scale</source>
  <translation>仅用于折算</translation>
</message>
<message>
  <source>each</source>
  <translation>单个</translation>
</message>
<message>
  <source>Built and bought</source>
  <translation>建设和购置</translation>
</message>
<message>
  <source>Built and bought later. {years}.</source>
  <translation>以后年度建设和购置如下。{years}。</translation>
</message>
<message>
  <source>{station}: villages and vans</source>
  <translation>{station}配送线路图</translation>
</message>
<message>
  <source>Due at</source>
  <translation>预计到达</translation>
</message>
<message>
  <source>Fewest visits</source>
  <translation>配送次数最少</translation>
</message>
<message>
  <source>Longest gap</source>
  <translation>间隔最长</translation>
</message>
<message>
  <source>Latest arrival</source>
  <translation>到达最晚</translation>
</message>
<message>
  <source>After its window</source>
  <translation>晚于服务时段</translation>
</message>
<message>
  <source>Why it is listed</source>
  <translation>列入原因</translation>
</message>
<message>
  <source>Longest gap, days</source>
  <translation>最长间隔（天）</translation>
</message>
<message>
  <source>NOT served</source>
  <translation>未覆盖的村</translation>
</message>
<message>
  <source>Other villages: {count}</source>
  <translation>其他村：{count} 个</translation>
</message>
<message>
  <source>Worst-served villages</source>
  <translation>服务最薄弱的村</translation>
</message>
<message>
  <source>Word or WPS document</source>
  <translation>Word／WPS 文档</translation>
</message>
<message>
  <source>Report, PDF</source>
  <translation>报告（PDF）</translation>
</message>
<message>
  <source>Report, web page</source>
  <translation>报告（网页）</translation>
</message>
<message>
  <source>Excel workbook</source>
  <translation>Excel 工作簿</translation>
</message>
<message>
  <source>CSV tables</source>
  <translation>CSV 表格</translation>
</message>
<message>
  <source>For drivers' phones: a GPX and a KML for each round</source>
  <translation>司机手机用：每个班次一个 GPX 和一个 KML</translation>
</message>
<message>
  <source>{path} must end in one of: {suffixes}.</source>
  <translation>{path} 的扩展名必须是以下之一：{suffixes}。</translation>
</message>
<message>
  <source>Notes</source>
  <translation>提示</translation>
</message>
<message>
  <source>Year</source>
  <translation>年次</translation>
</message>
<message>
  <source>Freight, parcels a day</source>
  <translation>日均货量（件）</translation>
</message>
<message>
  <source>Freight, kg a day</source>
  <translation>日均货量（公斤）</translation>
</message>
<message>
  <source>Year and freight</source>
  <translation>年度与货量</translation>
</message>
<message>
  <source>Prices are changed on the sheet “{sheet}”. Routes, stations and fleet do NOT follow.</source>
  <translation>单价请在“{sheet}”工作表中修改。线路、站点和车辆不会随之调整。</translation>
</message>
<message>
  <source>Costs</source>
  <translation>成本</translation>
</message>
<message>
  <source>Price or rate</source>
  <translation>单价或参数</translation>
</message>
<message>
  <source>All years</source>
  <translation>各年合计</translation>
</message>
<message>
  <source>The plan's own</source>
  <translation>方案原值</translation>
</message>
<message>
  <source>Difference</source>
  <translation>差额</translation>
</message>
<message>
  <source>Outlay and grants fall at the start of a year, and its flow at the end. All that has an investment is bought new. Prices do not rise, and no tax or interest is paid.</source>
  <translation>投资支出和投资补助计在年初，经营净现金流计在年末。凡有投资额的均按新建、新购计。不计涨价、税费和利息。</translation>
</message>
<message>
  <source>Cash flow, ¥</source>
  <translation>现金流量表（元）</translation>
</message>
<message>
  <source>Totals</source>
  <translation>测算结果</translation>
</message>
<message>
  <source>By year</source>
  <translation>分年现金流</translation>
</message>
<message>
  <source>Notes, at the plan's own prices</source>
  <translation>说明（按方案原单价）</translation>
</message>
<message>
  <source>Cash flow</source>
  <translation>现金流量</translation>
</message>
<message>
  <source>Quantities a day</source>
  <translation>日均数量</translation>
</message>
<message>
  <source>Number in use</source>
  <translation>在用数量</translation>
</message>
<message>
  <source>Number bought, at its price</source>
  <translation>当年建设、购置数量及单价</translation>
</message>
<message>
  <source>Number that is new, at its grant</source>
  <translation>其中新增数量及单位补助</translation>
</message>
<message>
  <source>Value left at the end, by years of use</source>
  <translation>各年投资的期末余值及使用年限</translation>
</message>
<message>
  <source>Outlay</source>
  <translation>投资支出</translation>
</message>
<message>
  <source>Cost of running</source>
  <translation>运行费用</translation>
</message>
<message>
  <source>without income</source>
  <translation>未计收入</translation>
</message>
<message>
  <source>without subsidy</source>
  <translation>未计补贴</translation>
</message>
<message>
  <source>Flow</source>
  <translation>经营净现金流</translation>
</message>
<message>
  <source>Cash after buying</source>
  <translation>年初投资后的累计净现金流</translation>
</message>
<message>
  <source>Running sum</source>
  <translation>累计净现金流</translation>
</message>
<message>
  <source>Residual value at the end</source>
  <translation>期末资产余值</translation>
</message>
<message>
  <source>Flow, next purchases and residual value</source>
  <translation>经营净现金流、次年净投资及余值</translation>
</message>
<message>
  <source>At the start</source>
  <translation>期初</translation>
</message>
<message>
  <source>End of year {number}</source>
  <translation>第 {number} 年末</translation>
</message>
<message>
  <source>Payments to discount</source>
  <translation>用于折现的净现金流</translation>
</message>
<message>
  <source>Net present value</source>
  <translation>净现值</translation>
</message>
<message>
  <source>Public money</source>
  <translation>财政投入合计</translation>
</message>
<message>
  <source>Most that the operator must find</source>
  <translation>运营方最多需垫资</translation>
</message>
<message>
  <source>not in these years</source>
  <translation>期内未收回</translation>
</message>
<message>
  <source>Pays back in year</source>
  <translation>第几年收回投资</translation>
</message>
<message>
  <source>Internal rate of return</source>
  <translation>内部收益率</translation>
</message>
<message>
  <source>Income and subsidy</source>
  <translation>收入与补贴</translation>
</message>
<message>
  <source>Quantity</source>
  <translation>数量</translation>
</message>
<message>
  <source>Unit</source>
  <translation>单位</translation>
</message>
<message>
  <source>The plan's price</source>
  <translation>方案原单价</translation>
</message>
<message>
  <source>¥ once</source>
  <translation>一次性（元）</translation>
</message>
<message>
  <source>¥ a year</source>
  <translation>元/年</translation>
</message>
<message>
  <source>The plan's own, a year or once</source>
  <translation>方案原值
（全年或一次性）</translation>
</message>
<message>
  <source>The plan's own, a year</source>
  <translation>方案原值（全年）</translation>
</message>
<message>
  <source>Change a price in a yellow cell, and the figures follow. Routes, stations and fleet do NOT follow, nor do the sheets without formulas: for those, plan again at the new price.</source>
  <translation>修改黄色单元格中的单价，各项金额随之重算。线路、站点和车辆不会随之调整，不含公式的工作表也不会变化；如需调整，请按新单价重新规划。</translation>
</message>
<message>
  <source>Prices that were changed</source>
  <translation>已修改的单价个数</translation>
</message>
<message>
  <source>Costs, by formula</source>
  <translation>成本测算表</translation>
</message>
<message>
  <source>Only the cash flow's years use it.</source>
  <translation>仅在现金流量表的年份中用到。</translation>
</message>
<message>
  <source>Rent and freight a day may be derived from it. To change it, plan again.</source>
  <translation>每日租金和日均货量可能由它折算而来；如需修改，请重新规划。</translation>
</message>
<message>
  <source>Deliveries, kg a day</source>
  <translation>日均配送量（公斤）</translation>
</message>
<message>
  <source>Expected pickups, kg a day</source>
  <translation>日均预计揽收量（公斤）</translation>
</message>
<message>
  <source>Weight of a parcel, kg</source>
  <translation>每件重量（公斤）</translation>
</message>
<message>
  <source>Sorting and fees</source>
  <translation>分拣及代收费</translation>
</message>
<message>
  <source>Subtotal</source>
  <translation>小计</translation>
</message>
<message>
  <source>¥ each</source>
  <translation>元/个（辆）</translation>
</message>
<message>
  <source>years of use</source>
  <translation>年（使用年限）</translation>
</message>
<message>
  <source>Other sheets use an example: {rate} {unit}.</source>
  <translation>其他工作表用的是示例值 {rate} {unit}。</translation>
</message>
<message>
  <source>Not set</source>
  <translation>未填写</translation>
</message>
<message>
  <source>Not set. You may enter one.</source>
  <translation>未填写，可在此填入。</translation>
</message>
<message>
  <source>For the cash flow only</source>
  <translation>仅用于现金流量表</translation>
</message>
<message>
  <source>Share of the subsidy in year {number}</source>
  <translation>第 {number} 年补贴比例</translation>
</message>
<message>
  <source>Grant, {asset}: share</source>
  <translation>投资补助比例：{asset}</translation>
</message>
<message>
  <source>Replacements get none.</source>
  <translation>到期更新不予补助。</translation>
</message>
<message>
  <source>Grant, {asset}: cap</source>
  <translation>投资补助上限：{asset}</translation>
</message>
<message>
  <source>Empty is no cap.</source>
  <translation>留空表示不设上限。</translation>
</message>
<message>
  <source>The total cost holds it as capital charges. Do not add it.</source>
  <translation>已按投资分摊计入总成本，请勿重复相加。</translation>
</message>
<message>
  <source>Equal payments that repay it over its years of use, with interest.</source>
  <translation>在使用年限内按折现率等额分摊。</translation>
</message>
<message>
  <source>Subsidy at the set rates</source>
  <translation>按设定标准的补贴</translation>
</message>
<message>
  <source>Nothing is invested, so a year's profit is also its cash flow.</source>
  <translation>没有投资，全年利润即全年净现金流。</translation>
</message>
<message>
  <source>not set</source>
  <translation>未填写</translation>
</message>
<message>
  <source>CHANGED: these are no longer the plan's figures.</source>
  <translation>已修改：本表数字已不是方案原值。</translation>
</message>
<message>
  <source>Unchanged: these are the plan's figures.</source>
  <translation>未修改：本表数字即方案原值。</translation>
</message>
<message>
  <source>Each year has its own plan, from the study “{study}”, and demand changes by {rate} a year.</source>
  <translation>各年方案取自“{study}”分析，需求每年变化 {rate}。</translation>
</message>
<message>
  <source>The figures end with year {number}, since the next has no plan.</source>
  <translation>因下一年没有可行方案，以下数字只算到第 {number} 年。</translation>
</message>
<message>
  <source>This is no forecast: it repeats the plan's own year {count} times, without growth or grants. The study “{study}” plans each year.</source>
  <translation>本表不是预测：只把本方案的一年重复 {count} 次，不计增长和投资补助。逐年规划请运行“{study}”分析。</translation>
</message>
<message>
  <source>A suggested site, with an assumed rent.</source>
  <translation>建议站址，租金为假设值。</translation>
</message>
<message>
  <source>This may not be money spent.</source>
  <translation>未必是实际支出。</translation>
</message>
<message>
  <source>This equals the default.</source>
  <translation>与默认值相同。</translation>
</message>
<message>
  <source>{pct} % of it is estimated.</source>
  <translation>其中 {pct}% 为估算值。</translation>
</message>
<message>
  <source>These are the costs of today's network, not of a new plan.</source>
  <translation>本表是现状网络的成本，不是新方案的成本。</translation>
</message>
<message>
  <source>Quantities are those of the average day, of {days} that repeat.</source>
  <translation>数量为 {days} 天一个周期的日平均值。</translation>
</message>
<message>
  <source>Release 1.0 did not record which prices were only examples. Check them all.</source>
  <translation>1.0 版未记录哪些单价只是示例值，请逐项核实。</translation>
</message>
<message>
  <source>vehicles</source>
  <translation>车辆费用</translation>
</message>
<message>
  <source>¥ each a day</source>
  <translation>元/辆·天</translation>
</message>
<message>
  <source>hours a day</source>
  <translation>日均工作小时</translation>
</message>
<message>
  <source>¥/h</source>
  <translation>元/小时</translation>
</message>
<message>
  <source>Minutes early a day</source>
  <translation>日均早到分钟数</translation>
</message>
<message>
  <source>Minutes late a day</source>
  <translation>日均迟到分钟数</translation>
</message>
<message>
  <source>¥/min</source>
  <translation>元/分钟</translation>
</message>
<message>
  <source>Fixed cost</source>
  <translation>固定成本</translation>
</message>
<message>
  <source>Overhead</source>
  <translation>管理费用</translation>
</message>
<message>
  <source>Elbow</source>
  <translation>肘点</translation>
</message>
<message>
  <source>Squared error, km²</source>
  <translation>误差平方和（平方公里）</translation>
</message>
<message>
  <source>This plan</source>
  <translation>本方案</translation>
</message>
<message>
  <source>Operating cost, ¥ a day</source>
  <translation>运营成本（元/天）</translation>
</message>
<message>
  <source>Service loss, ¥ a day</source>
  <translation>服务损失（元/天）</translation>
</message>
<message>
  <source>The chart is left out, because this QGIS has no working matplotlib.</source>
  <translation>此 QGIS 没有可用的 matplotlib，因此未绘制图表。</translation>
</message>
<message>
  <source>QGIS cannot convert coordinates, so no map can be drawn. Restart it, or install it anew.</source>
  <translation>QGIS 无法转换坐标，因此无法绘制地图。请重启或重新安装 QGIS。</translation>
</message>
<message>
  <source>These layers have no usable coordinate system, and were left off the maps: {names}. Set one in their properties.</source>
  <translation>以下图层没有可用的坐标系，未绘入地图：{names}。请在图层属性中设置坐标系。</translation>
</message>
<message>
  <source>These layers could not be drawn, or took too long: {names}.</source>
  <translation>以下图层绘制失败或超时，未画入地图：{names}。</translation>
</message>
<message>
  <source>Truck route</source>
  <translation>干线车线路</translation>
</message>
<message>
  <source>Road</source>
  <translation>道路</translation>
</message>
<message>
  <source>Van route</source>
  <translation>配送车线路</translation>
</message>
<message>
  <source>Open station</source>
  <translation>启用的配送站</translation>
</message>
<message>
  <source>A station's area</source>
  <translation>配送站服务范围</translation>
</message>
<message>
  <source>Station not chosen</source>
  <translation>未启用的候选站</translation>
</message>
<message>
  <source>By bus or post line</source>
  <translation>客货邮捎带的村</translation>
</message>
<message>
  <source>Its link, not a road</source>
  <translation>客货邮（示意线）</translation>
</message>
<message>
  <source>N</source>
  <translation>北</translation>
</message>
<message>
  <source>A block is a trip. A thin line is reloading, and a pale part is waiting for a time window.</source>
  <translation>每个色块为一趟，细线表示装车，浅色部分表示等候。</translation>
</message>
<message>
  <source>Hatching is lunch, {times}.</source>
  <translation>斜线为午休（{times}）。</translation>
</message>
<message>
  <source>Another station</source>
  <translation>其他配送站</translation>
</message>
<message>
  <source>Another village</source>
  <translation>其他村</translation>
</message>
<message>
  <source>Page {number} of {pages}</source>
  <translation>第 {number} 页，共 {pages} 页</translation>
</message>
<message>
  <source>it was written only in part</source>
  <translation>文件只写入了一部分</translation>
</message>
<message>
  <source>Index</source>
  <translation>目录</translation>
</message>
<message>
  <source>Shifted to {datum} - not for GPS</source>
  <translation>已偏移至 {datum} - 勿用于 GPS</translation>
</message>
<message>
  <source>Send each driver the files of that vehicle, to open with a map app such as OsmAnd, Organic Maps, Ovital or 2bulu. GPX and KML hold the same. Stops are numbered as on the driver sheets.</source>
  <translation>把各车的文件发给司机，用奥维互动地图、两步路、OsmAnd 或 Organic Maps 等地图软件打开。GPX 与 KML 内容相同。停靠点序号与行车单一致。</translation>
</message>
<message>
  <source>This plan has no truck or van.</source>
  <translation>本方案没有使用车辆。</translation>
</message>
<message>
  <source>The folders GPX and KML have true GPS positions. Use the files in the folder {folder} only if an app shows the true ones some hundred metres off its roads.</source>
  <translation>GPX 和 KML 文件夹中是真实的 GPS 位置。只有当应用把它们显示在偏离道路几百米处时，才使用文件夹“{folder}”中的文件。</translation>
</message>
<message>
  <source>Rounds for phones</source>
  <translation>手机导航文件</translation>
</message>
<message>
  <source>Legend</source>
  <translation>图例</translation>
</message>
<message>
  <source>Too far off for this map: {names}.</source>
  <translation>距离过远，未绘入本图：{names}。</translation>
</message>
<message>
  <source>Villages without room for their name: {count}.</source>
  <translation>有 {count} 个村因位置拥挤未标注村名。</translation>
</message>
<message>
  <source>Larger paper shows more.</source>
  <translation>改用更大的纸张可标注更多。</translation>
</message>
<message>
  <source>For the formulas, open the sheet “{sheet}”.</source>
  <translation>计算公式见“{sheet}”工作表。</translation>
</message>
<message>
  <source>Answer, terms and notes</source>
  <translation>结论、测算条件和说明</translation>
</message>
<message>
  <source>Enter a whole number from {low} to {high}.</source>
  <translation>请输入 {low} 至 {high} 之间的整数。</translation>
</message>
<message>
  <source>Enter a number from {low} to {high}, without a unit.</source>
  <translation>请输入 {low} 至 {high} 之间的数字，不要带单位。</translation>
</message>
<message>
  <source>This needs the Python package {name} in QGIS. Ask your administrator for python3-{name}.</source>
  <translation>此功能需要 QGIS 中有 Python 软件包 {name}。请联系管理员安装 python3-{name}。</translation>
</message>
<message>
  <source>QGIS's Python was not found. Name a Python under Further settings, “Solver's Python”.</source>
  <translation>未找到 QGIS 的 Python。请在“更多设置 → 求解器的 Python”中指定。</translation>
</message>
<message>
  <source>The packages cannot be put into {path}: {why}</source>
  <translation>软件包无法放入 {path}：{why}</translation>
</message>
<message>
  <source>{path} holds no wheels (.whl files). Choose the folder that has them.</source>
  <translation>{path} 中没有 wheel（.whl）文件。请选择存放这些文件的文件夹。</translation>
</message>
<message>
  <source>This Python has no pip. Install from a folder of wheels, or add python3-pip to the system.</source>
  <translation>此 Python 没有 pip。请从 wheel 文件夹安装，或为系统安装 python3-pip。</translation>
</message>
<message>
  <source>The solver's Python did not run. Name another under Further settings, “Solver's Python”.</source>
  <translation>求解器的 Python 未能运行。请在“更多设置 → 求解器的 Python”中另行指定。</translation>
</message>
<message>
  <source>The package index at {host} was ignored, because an http:// address is not secure. Give its https:// address, or use a folder of wheels.</source>
  <translation>{host} 的软件源未被使用，因为 http:// 地址不安全。请填写其 https:// 地址，或使用 wheel 文件夹。</translation>
</message>
<message>
  <source>Numba or what it needs</source>
  <translation>Numba 或其依赖项</translation>
</message>
<message>
  <source>The folder has no wheel of {name} for this Python ({python}). Fetch the wheels for it.</source>
  <translation>文件夹中没有适用于此 Python（{python}）的 {name} wheel 文件。请获取与之匹配的 wheel 文件。</translation>
</message>
<message>
  <source>No ready-made package of {name} was found for this Python ({python}), though the network works. Install an older Python from python.org, and name it under Further settings, “Solver's Python”. If you use a mirror, try another. Slow mode still works.</source>
  <translation>网络正常，但找不到适用于此 Python（{python}）的 {name} 预编译软件包。请从 python.org 安装较旧版本的 Python，并在“更多设置 → 求解器的 Python”中指定。如使用镜像，请换一个再试。慢速模式仍可使用。</translation>
</message>
<message>
  <source>The wheels in the folder could not be installed.</source>
  <translation>文件夹中的 wheel 文件未能安装。</translation>
</message>
<message>
  <source>The packages could not be fetched. Check the network, proxy and index, or use a folder of wheels.</source>
  <translation>无法获取软件包。请检查网络、代理和软件源，或改用 wheel 文件夹。</translation>
</message>
<message>
  <source>macOS lets this QGIS load only packages that its makers have signed. Install Python from python.org, name it under Further settings, “Solver's Python”, and install the packages again.</source>
  <translation>macOS 只允许此 QGIS 加载其发行方签名的软件包。请从 python.org 安装 Python，在“更多设置 → 求解器的 Python”中指定它，然后重新安装软件包。</translation>
</message>
<message>
  <source>A security policy may forbid programs in your profile. Ask your administrator, or name another Python under Further settings, “Solver's Python”.</source>
  <translation>安全策略可能禁止运行用户配置目录中的程序。请联系管理员，或在“更多设置 → 求解器的 Python”中指定另一个 Python。</translation>
</message>
<message>
  <source>The packages do not load on this computer:</source>
  <translation>软件包无法在本机加载：</translation>
</message>
<message>
  <source>The solver's Python is set to {path}, which is not a program. Correct {variable} or the setting.</source>
  <translation>求解器的 Python 设为 {path}，但它不是程序。请更正 {variable} 或该设置。</translation>
</message>
<message>
  <source>The Python package {name} is too old or does not load ({why}).</source>
  <translation>Python 软件包 {name} 版本过旧或无法加载（{why}）。</translation>
</message>
<message>
  <source>The Python package {name} is missing.</source>
  <translation>缺少 Python 软件包 {name}。</translation>
</message>
<message>
  <source>In the dock, under Further settings, press “Install solver packages”.</source>
  <translation>请在面板的“更多设置”中点击“安装求解器软件包”。</translation>
</message>
<message>
  <source>it ends the solver as it loads</source>
  <translation>加载时会使求解器退出</translation>
</message>
<message>
  <source>The search was stopped before it had found a valid plan.</source>
  <translation>计算已停止，尚未找到可行方案。</translation>
</message>
<message>
  <source>The solver ended unexpectedly (exit code {code}, {python}). Your project is unchanged. It may have run out of memory, or been ended by another program.</source>
  <translation>求解器意外退出（退出码 {code}，{python}）。工程未受影响。可能是内存不足，或被其他程序结束。</translation>
</message>
<message>
  <source>The time limit must be a number of seconds above 0.</source>
  <translation>时间上限必须是大于 0 的秒数。</translation>
</message>
<message>
  <source>The number of iterations must be 1 or more.</source>
  <translation>迭代次数必须不小于 1。</translation>
</message>
<message>
  <source>Cut off by a closed road.</source>
  <translation>因道路封闭而无法到达。</translation>
</message>
<message>
  <source>Villages: {reason}</source>
  <translation>村级服务点：{reason}</translation>
</message>
<message>
  <source>Closed roads cut off {count} of the villages: {names}. To serve them, open a road.</source>
  <translation>{count} 个村因道路封闭而无法到达：{names}。要服务这些村，请开放道路。</translation>
</message>
<message>
  <source>{count} villages have the same fault: {names}. For example: {reason}</source>
  <translation>{count} 个村有同样的问题：{names}。例如：{reason}</translation>
</message>
<message>
  <source>Truck {name}</source>
  <translation>干线车 {name}</translation>
</message>
<message>
  <source>Van {name}</source>
  <translation>配送车 {name}</translation>
</message>
<message>
  <source>The plan names {id}, which is not in the problem.</source>
  <translation>方案中的 {id} 在输入数据中不存在。</translation>
</message>
<message>
  <source>Route {name} is on a day beyond the cycle of {days}.</source>
  <translation>线路 {name} 的运行日超出了 {days} 天的周期。</translation>
</message>
<message>
  <source>Route {name} has no type. Give it one of its fleet's types.</source>
  <translation>线路 {name} 没有车型。请指定所属车队的一种车型。</translation>
</message>
<message>
  <source>{name} is split, but vans may not share a village.</source>
  <translation>{name}被拆分，但不允许多辆车分送一个村。</translation>
</message>
<message>
  <source>{name} is split, so all its parts must go by van.</source>
  <translation>{name}已拆分，各部分都必须由配送车运送。</translation>
</message>
<message>
  <source>{count} stations are open; the limit is {most}.</source>
  <translation>启用了 {count} 个配送站，上限为 {most}。</translation>
</message>
<message>
  <source>{name} is on a line, and served again besides.</source>
  <translation>{name}已由客货邮线路捎带，却又被重复服务。</translation>
</message>
<message>
  <source>{name} is left to a carrier, but has no carrier's price.</source>
  <translation>{name}被安排代运，但未填写代运费。</translation>
</message>
<message>
  <source>{name} is left to a carrier, and served again besides.</source>
  <translation>{name}已安排代运，又被重复安排。</translation>
</message>
<message>
  <source>{name} is visited {n} times, not once.</source>
  <translation>{name}被安排配送 {n} 次，应为 1 次。</translation>
</message>
<message>
  <source>{name} is visited twice on one day.</source>
  <translation>{name}在同一天被安排了两次。</translation>
</message>
<message>
  <source>{name} is not visited on just its set days.</source>
  <translation>{name}的配送日与其固定日不符。</translation>
</message>
<message>
  <source>{name} is visited on {n} days, and needs {least}.</source>
  <translation>{name}只安排了 {n} 天，至少需要 {least} 天。</translation>
</message>
<message>
  <source>The visits to {name} are not evenly spread over the cycle.</source>
  <translation>{name}的配送日在周期内间隔不均匀。</translation>
</message>
<message>
  <source>{name} is served from more than one station.</source>
  <translation>{name}由多个配送站配送。</translation>
</message>
<message>
  <source>A truck calls at {name}, which is a centre's own yard.</source>
  <translation>干线车停靠了{name}，而该处是县级中心的自有场地。</translation>
</message>
<message>
  <source>The plan needs {used} vehicles like {name}; there are {count}.</source>
  <translation>方案需要 {used} 辆与{name}同型的车，现有 {count} 辆。</translation>
</message>
<message>
  <source>Route {name} has no stops.</source>
  <translation>线路 {name} 没有停靠点。</translation>
</message>
<message>
  <source>Route {name} has a leg that cannot be driven.</source>
  <translation>线路 {name} 有一段无法通行。</translation>
</message>
<message>
  <source>Route {name} carries {kg} kg; the capacity is {limit} kg.</source>
  <translation>线路 {name} 载货 {kg} 公斤，而载重为 {limit} 公斤。</translation>
</message>
<message>
  <source>Route {name} carries {volume} m³; the load space is {limit} m³.</source>
  <translation>线路 {name} 载货 {volume} 立方米，而容积为 {limit} 立方米。</translation>
</message>
<message>
  <source>Route {name} has another home or type than the other trips of its vehicle.</source>
  <translation>线路 {name} 的驻地或车型与同一辆车的其他趟次不同。</translation>
</message>
<message>
  <source>Route {name} is to leave at minute {asked}, but its van is ready at {ready}.</source>
  <translation>线路 {name} 定于第 {asked} 分钟出发，而配送车第 {ready} 分钟才备好。</translation>
</message>
<message>
  <source>{vehicle} is not at its type's home, {home}.</source>
  <translation>{vehicle}不在其车型的驻地{home}。</translation>
</message>
<message>
  <source>{vehicle} makes {count} trips; the limit is {limit}.</source>
  <translation>{vehicle}跑 {count} 趟，上限为 {limit} 趟。</translation>
</message>
<message>
  <source>Route {name} is {km} km long; the range is {limit} km.</source>
  <translation>线路 {name} 长 {km} 公里，而最大日里程为 {limit} 公里。</translation>
</message>
<message>
  <source>Route {name} lasts {time} minutes; the shift is {limit}.</source>
  <translation>线路 {name} 用时 {time} 分钟，而最长工作时间为 {limit} 分钟。</translation>
</message>
<message>
  <source>Route {name} ends {time} minutes after its vehicle must be back.</source>
  <translation>线路 {name} 比最晚返回时间晚 {time} 分钟结束。</translation>
</message>
<message>
  <source>{name} is served from {station}, which is not its own station.</source>
  <translation>{name}由{station}服务，而这不是它的所属配送站。</translation>
</message>
<message>
  <source>{name} may not be visited by {vehicle}.</source>
  <translation>{name}不允许{vehicle}进村。</translation>
</message>
<message>
  <source>{name} has pickups, but {vehicle} does not return.</source>
  <translation>{name}有货要揽收，但{vehicle}不返回配送站。</translation>
</message>
<message>
  <source>{name} is served from {station}, the yard of another centre.</source>
  <translation>{name}由{station}服务，而该处是另一县级中心的自有场地。</translation>
</message>
<message>
  <source>{name} is {km} km from {station}; the radius is {limit} km.</source>
  <translation>{name}距{station} {km} 公里，而服务半径为 {limit} 公里。</translation>
</message>
<message>
  <source>{name} is served {time} minutes after its window has closed.</source>
  <translation>到达{name}的时间比服务时段晚 {time} 分钟。</translation>
</message>
<message>
  <source>{name} may not use line {line}.</source>
  <translation>{name}不能使用客货邮线路 {line}。</translation>
</message>
<message>
  <source>Line {name} carries {kg} kg; its capacity is {limit} kg.</source>
  <translation>客货邮线路 {name} 载货 {kg} 公斤，而载重为 {limit} 公斤。</translation>
</message>
<message>
  <source>Line {name} carries {volume} m³; its load space is {limit} m³.</source>
  <translation>客货邮线路 {name} 载货 {volume} 立方米，而容积为 {limit} 立方米。</translation>
</message>
<message>
  <source>Station {name} is used or required, but it is not open.</source>
  <translation>配送站{name}被使用或为必选，却未启用。</translation>
</message>
<message>
  <source>Station {name} is excluded, but it is open.</source>
  <translation>配送站{name}已排除，却被启用。</translation>
</message>
<message>
  <source>Station {name} handles {load} kg; its capacity is {limit} kg.</source>
  <translation>配送站{name}处理 {load} 公斤，而容量为 {limit} 公斤。</translation>
</message>
<message>
  <source>Trucks move {carried} kg for station {name} where its vans need {need} kg.</source>
  <translation>干线车为配送站{name}运送 {carried} 公斤，而其配送车需要 {need} 公斤。</translation>
</message>
<message>
  <source>Freight of {cdc} at station {name} moves on other trucks.</source>
  <translation>配送站{name}中属于{cdc}的货物由其他干线车承运。</translation>
</message>
<message>
  <source>Several trucks share the freight of station {name}, which is not allowed.</source>
  <translation>配送站{name}的货物由多辆干线车分担，不符合设定的规则。</translation>
</message>
<message>
  <source>That leaves aside the {count} villages that a line or a carrier could take.</source>
  <translation>以上未计入可由客货邮线路或委托代运服务的 {count} 个村。</translation>
</message>
<message>
  <source>No village can be served.</source>
  <translation>所有村均无法配送。</translation>
</message>
<message>
  <source>Stations: the limit is {most}, but capacities and required stations call for at least {least}. Raise “Most stations” (max_stations).</source>
  <translation>乡镇配送站：上限为 {most} 个，但按容量和必选站至少需要 {least} 个。请调高“配送站数上限”（max_stations）。</translation>
</message>
<message>
  <source>Stations: {count} villages need {need} kg of capacity, deliveries and planned pickups together, but the stations that can serve them have {have} kg ({names}). Add at least {short} kg to them, or a station.</source>
  <translation>乡镇配送站：{count} 个村的配送量和计划揽收量共需 {need} 公斤容量，而可用的配送站（{names}）只有 {have} 公斤。请至少增加 {short} 公斤容量，或增加配送站。</translation>
</message>
<message>
  <source>These could serve some of them, but are excluded: {names}.</source>
  <translation>以下配送站可以服务其中一些村，但已被排除：{names}。</translation>
</message>
<message>
  <source>Trucks: {volume} m³ would need more than {most} trucks of {limit} m³. Check the density and its unit.</source>
  <translation>干线车：{volume} 立方米货物需要超过 {most} 辆容积为 {limit} 立方米的干线车。请检查密度及其单位。</translation>
</message>
<message>
  <source>Trucks: {kg} kg would need more than {most} trucks of {limit} kg. Check that the capacity is in kg.</source>
  <translation>干线车：{kg} 公斤需要 {most} 辆以上载重 {limit} 公斤的车。请确认载重的单位是公斤。</translation>
</message>
<message>
  <source>Stations: the limit is {most}, but it takes at least {least} to bring every village within a van's reach. Raise “Most stations” (max_stations) to {least}, or let vans go farther.</source>
  <translation>乡镇配送站：上限为 {most} 个，但要让配送车到达每个村至少需要 {least} 个。请将“配送站数上限”（max_stations）调到 {least}，或允许配送车行驶更远。</translation>
</message>
<message>
  <source>No two of these villages can share a station: {names}.</source>
  <translation>以下各村中任何两个都不能共用一个配送站：{names}。</translation>
</message>
<message>
  <source>Trucks: with one truck to a station, {calls} trucks of {limit} kg cannot move {kg} kg. Let trucks share a station, or raise truck capacity to at least {enough}.</source>
  <translation>干线车：每站只限一辆时，{calls} 辆载重 {limit} 公斤的车运不了 {kg} 公斤。请允许多辆干线车同供一站，或将干线车载重提高到至少 {enough}。</translation>
</message>
<message>
  <source>{fleet}: there are too few. {villages} villages need {kg} kg, and all {count} can move {room} kg in a day. At least {more} more are needed, or more trips.</source>
  <translation>{fleet}：数量不足。{villages} 个村需运 {kg} 公斤，而全部 {count} 辆车一天只能运 {room} 公斤。至少还需 {more} 辆，或增加趟数。</translation>
</message>
<message>
  <source>{fleet}: there are too few. {villages} villages need {volume} m³, and all {count} can move {room} m³ in a day. At least {more} more are needed, or more trips.</source>
  <translation>{fleet}：数量不足。{villages} 个村需要 {volume} 立方米，而全部 {count} 辆车一天只能运 {room} 立方米。至少还需 {more} 辆，或增加趟数。</translation>
</message>
<message>
  <source>{fleet}: there are too few. The stays at {villages} villages alone take {hours} hours, and all {count} work {shifts}. At least {more} more are needed, or longer shifts.</source>
  <translation>{fleet}：数量不足。仅在 {villages} 个村停留就需 {hours} 小时，而全部 {count} 辆车共工作 {shifts} 小时。至少还需 {more} 辆，或延长工作时间。</translation>
</message>
<message>
  <source>A simulation needs from 2 to 10,000,000 draws, and a seed of 0 or more.</source>
  <translation>模拟的抽样次数须在 2 到 10,000,000 之间，随机种子须不小于 0。</translation>
</message>
<message>
  <source>The plan to start from has none of these villages. Choose a plan of this county.</source>
  <translation>起始方案中没有这些村。请选择本县的方案。</translation>
</message>
<message>
  <source>Route {name} is pinned, but {id} is missing, excluded or on another route. Unpin it.</source>
  <translation>线路 {name} 已锁定，但 {id} 不存在、已被排除或已在其他线路上。请解除锁定。</translation>
</message>
<message>
  <source>Villages are kept on route {name}, but {id} is missing or excluded. Free them.</source>
  <translation>有村被固定在线路 {name} 上，但 {id} 已不存在或已排除。请先取消固定。</translation>
</message>
<message>
  <source>Route {name} is pinned, but cannot be driven as it is. {why} Unpin it.</source>
  <translation>线路 {name} 已锁定，但按原样无法执行。{why}请解除锁定。</translation>
</message>
<message>
  <source>{name} has pickups of {given} kg, which are not in the order low, likely, high. Try {ordered}.</source>
  <translation>{name}的揽收量为 {given} 公斤，不符合下限、常规、上限的顺序。可改为 {ordered}。</translation>
</message>
<message>
  <source>{name} has a time window that ends {minutes} minutes before it starts. Swap or correct its times.</source>
  <translation>{name}的服务时段结束比开始早 {minutes} 分钟。请对调或更正。</translation>
</message>
<message>
  <source>{name} belongs to the unknown county centre “{cdc}”. Leave that empty or use one of: {known}.</source>
  <translation>{name}所属的县级配送中心“{cdc}”不存在。请留空，或填写以下之一：{known}。</translation>
</message>
<message>
  <source>{name} belongs to the unknown station “{station}”. Leave that empty, or correct it.</source>
  <translation>{name}所属的配送站“{station}”不存在。请留空或更正。</translation>
</message>
<message>
  <source>{name} allows the van types “{given}”. Leave that empty, or use only these: {known}.</source>
  <translation>{name}的可用车型为“{given}”。请留空，或只填以下车型：{known}。</translation>
</message>
<message>
  <source>{name} has pickups, but no van that may call there returns. Let one of them return.</source>
  <translation>{name}有货要揽收，但可到该村的配送车都不返回配送站。请让其中一种车型返回。</translation>
</message>
<message>
  <source>That is the freight of {days} days, between two of its set days.</source>
  <translation>这是两个固定配送日之间 {days} 天的货量。</translation>
</message>
<message>
  <source>Or switch on “Several vans may share a village” (split_villages).</source>
  <translation>也可以开启“多辆车可分送一个村”（split_villages）。</translation>
</message>
<message>
  <source>{name} needs {volume} m³ but a truck holds {limit} m³. Raise its load space to that.</source>
  <translation>{name}需要 {volume} 立方米，而干线车容积只有 {limit} 立方米。请将其容积提高到该数值。</translation>
</message>
<message>
  <source>{name} needs {kg} kg but a truck carries {limit} kg. Raise truck capacity to at least {kg}.</source>
  <translation>{name}需要 {kg} 公斤运力，而干线车载重只有 {limit} 公斤。请将干线车载重提高到至少 {kg} 公斤。</translation>
</message>
<message>
  <source>{name} needs {kg} kg but a van carries {limit} kg. Raise van capacity to at least {kg}.</source>
  <translation>{name}需要 {kg} 公斤运力，而配送车载重只有 {limit} 公斤。请将配送车载重提高到至少 {kg} 公斤。</translation>
</message>
<message>
  <source>{name} needs {kg} kg, but the largest type that may call, {type}, carries {limit} kg. Raise its capacity to at least {kg}, or allow a larger type.</source>
  <translation>{name}需运 {kg} 公斤，而可进村的最大车型{type}只能装 {limit} 公斤。请将其载重提高到至少 {kg}，或允许更大的车型。</translation>
</message>
<message>
  <source>{name} needs {volume} m³ but {van} holds {limit} m³. Raise its load space to at least {volume}.</source>
  <translation>{name}需要 {volume} 立方米，而{van}的容积只有 {limit} 立方米。请将其容积提高到至少 {volume} 立方米。</translation>
</message>
<message>
  <source>{name} can be served only from stations that its trucks cannot reach. {fix}</source>
  <translation>可为{name}配送的站点，干线车均无法到达。{fix}</translation>
</message>
<message>
  <source>{name} needs {kg} kg of station capacity, more than any station in reach has. Raise the capacity of {station} to at least {kg}.</source>
  <translation>{name}需要 {kg} 公斤的配送站容量，超过了所有可达配送站的容量。请将{station}的容量提高到至少 {kg}。</translation>
</message>
<message>
  <source>{name} belongs to {station}, which is excluded. Make that a candidate, or free the village.</source>
  <translation>{name}所属的{station}已被排除。请将该站设为候选，或取消该村的指定。</translation>
</message>
<message>
  <source>{name} could be served by {station}, {km} km away, but that station is excluded. Make it a candidate.</source>
  <translation>{name}可由 {km} 公里外的{station}配送，但该站已被排除。请将其改为候选站。</translation>
</message>
<message>
  <source>{name} has only another centre's yard to be served from. Change its centre or its station.</source>
  <translation>{name}只能由另一县级中心的自有场地服务。请更改它的所属中心或所属配送站。</translation>
</message>
<message>
  <source>{name} has no direct leg from a station, which the radius calls for. Remove the radius.</source>
  <translation>{name}与任何配送站都没有直达路段，无法计算服务半径。请取消服务半径。</translation>
</message>
<message>
  <source>{name} is {km} km from {station}, the nearest station that may serve it. Raise the radius to at least {km}.</source>
  <translation>{name}距可为其服务的最近配送站{station} {km} 公里。请将服务半径提高到至少 {km}。</translation>
</message>
<message>
  <source>{name} is beyond the reach of a van from every station. {fix}</source>
  <translation>配送车从任何配送站出发均无法到达{name}。{fix}</translation>
</message>
<message>
  <source>No vehicle that may go there is available. Check the types' counts and homes.</source>
  <translation>没有可去该处的车辆。请检查各车型的数量和驻地。</translation>
</message>
<message>
  <source>No way leads there and back. Check the roads or the distance matrix.</source>
  <translation>没有可往返的路径。请检查道路或距离矩阵。</translation>
</message>
<message>
  <source>The type that comes closest is {type}.</source>
  <translation>最接近要求的车型是{type}。</translation>
</message>
<message>
  <source>The round trip is {km} km: raise their range to at least {km}.</source>
  <translation>往返 {km} 公里，请将最大日里程提高到至少 {km} 公里。</translation>
</message>
<message>
  <source>The round trip takes {hours} hours ({time} minutes): raise their shift to at least that.</source>
  <translation>往返需 {hours} 小时（{time} 分钟），请将最长工作时间提高到不低于此数。</translation>
</message>
<message>
  <source>It cannot be back in time: let it be back at least {time} minutes later.</source>
  <translation>车辆无法按时返回：请将最晚返回时间至少推迟 {time} 分钟。</translation>
</message>
<message>
  <source>Its window closes {time} minutes before the first van can be there: move its end that much later, or let vans be late.</source>
  <translation>最早的配送车到达时，服务时段已结束 {time} 分钟：请相应推迟结束时间，或允许迟到。</translation>
</message>
<message>
  <source>The options of INSGA-II would have no effect. Add --method insga2.</source>
  <translation>INSGA-II 的选项不会生效。请加上 --method insga2。</translation>
</message>
<message>
  <source>--start-problem and --free-stations would have no effect. Add --start.</source>
  <translation>--start-problem 和 --free-stations 不会起作用。请加上 --start。</translation>
</message>
<message>
  <source>--out names the problem file itself. Choose another name for the plan.</source>
  <translation>--out 指向问题文件本身。请为方案另取文件名。</translation>
</message>
<message>
  <source>The solver ran out of memory. Close other programs, or plan a smaller area.</source>
  <translation>求解器内存不足。请关闭其他程序，或缩小规划范围。</translation>
</message>
<message>
  <source>The Python package {name} is missing, too old or broken. Run: pip install -U {name}</source>
  <translation>Python 软件包 {name} 缺失、过旧或已损坏。请运行：pip install -U {name}</translation>
</message>
<message>
  <source>To compare costs, km and times too, add --start-problem.</source>
  <translation>如需同时比较成本、里程和时间，请加上 --start-problem。</translation>
</message>
<message>
  <source>Times are hours and minutes after the trucks leave.</source>
  <translation>时间为干线车出发后的小时数和分钟数。</translation>
</message>
<message>
  <source>{path} holds an input or another output of this run. Choose another name.</source>
  <translation>{path} 是本次运行的输入或另一个输出。请另取文件名。</translation>
</message>
<message>
  <source>The edited plan breaks a rule, so it is not saved.</source>
  <translation>修改后的方案违反规则，因此未保存。</translation>
</message>
<message>
  <source>No plan can keep every rule. Raise a capacity, range or shift, or add a station.</source>
  <translation>没有方案能满足全部规则。请提高容量、最大日里程或最长工作时间，或增加配送站。</translation>
</message>
<message>
  <source>The exact method takes at most {villages} villages, {stations} stations, {cdcs} centres and {loads} truckloads. Use the search.</source>
  <translation>精确法最多处理 {villages} 个村、{stations} 个配送站、{cdcs} 个配送中心和 {loads} 车干线货量。请改用搜索法。</translation>
</message>
<message>
  <source>The file</source>
  <translation>文件</translation>
</message>
<message>
  <source>{path} is missing. It must be {wanted}.</source>
  <translation>缺少 {path}，应为{wanted}。</translation>
</message>
<message>
  <source>{path} is {found}. It must be {wanted}.</source>
  <translation>{path} 为 {found}，应为{wanted}。</translation>
</message>
<message>
  <source>a list of {n}</source>
  <translation>含 {n} 项的列表</translation>
</message>
<message>
  <source>an object</source>
  <translation>对象</translation>
</message>
<message>
  <source>a list</source>
  <translation>列表</translation>
</message>
<message>
  <source>a number of at most twelve digits</source>
  <translation>不超过十二位的数</translation>
</message>
<message>
  <source>a number of at most twelve digits, and {least} or more</source>
  <translation>不超过十二位且不小于 {least} 的数</translation>
</message>
<message>
  <source>a number from {least} to {most}</source>
  <translation>{least} 至 {most} 之间的数</translation>
</message>
<message>
  <source>text in quotation marks</source>
  <translation>带引号的文本</translation>
</message>
<message>
  <source>true or false</source>
  <translation>true 或 false</translation>
</message>
<message>
  <source>version is {found}, but this program reads up to {newest}. Update Rural Logistics Planner.</source>
  <translation>版本为 {found}，而本程序最高只能读取 {newest}。请更新农村物流规划。</translation>
</message>
<message>
  <source>Cannot read {path}: {reason}.</source>
  <translation>无法读取 {path}：{reason}。</translation>
</message>
<message>
  <source>{path} is larger than the limit of {most} MB. Plan the area in parts.</source>
  <translation>{path} 超过了 {most} MB 的上限。请分区域规划。</translation>
</message>
<message>
  <source>Cannot write {path}: {reason}. Close it in other programs, free some disk space, or choose another place.</source>
  <translation>无法写入 {path}：{reason}。请在其他程序中关闭它、清理磁盘空间，或另选位置。</translation>
</message>
<message>
  <source>Windows does not allow the name {path}. Choose one of letters and digits.</source>
  <translation>Windows 不允许使用名称 {path}。请改用由文字和数字组成的名称。</translation>
</message>
<message>
  <source>{path} is a folder. Give the name of a file.</source>
  <translation>{path} 是文件夹。请给出文件名。</translation>
</message>
<message>
  <source>Nothing is lost: it was saved as {path} instead.</source>
  <translation>内容没有丢失：已改存为 {path}。</translation>
</message>
<message>
  <source>line {line} holds more than the first line's counts allow.</source>
  <translation>第 {line} 行超出了首行给出的数量。</translation>
</message>
<message>
  <source>the file ends before all the places that it counts.</source>
  <translation>文件未列完全部地点就结束了。</translation>
</message>
<message>
  <source>line {line} holds “{word}” where a number belongs.</source>
  <translation>第 {line} 行应为数字的位置是“{word}”。</translation>
</message>
<message>
  <source>{name} is missing.</source>
  <translation>缺少 {name}。</translation>
</message>
<message>
  <source>A .txt file is read as a Nguyen instance, .dat as Prins, .vrpspd as LKH, any other as JSON.</source>
  <translation>.txt 文件按 Nguyen 算例读取，.dat 按 Prins，.vrpspd 按 LKH，其余按 JSON。</translation>
</message>
<message>
  <source>{path} does not fit into the free memory. Close other programs, or plan in parts.</source>
  <translation>可用内存不足，无法读取 {path}。请关闭其他程序，或分区域规划。</translation>
</message>
<message>
  <source>{path} is nested too deeply to be one of this program's files.</source>
  <translation>{path} 嵌套过深，不是本程序的文件。</translation>
</message>
<message>
  <source>{path} is not valid JSON: {error}</source>
  <translation>{path} 不是有效的 JSON：{error}</translation>
</message>
<message>
  <source>{path}: line {line} is not UTF-8. Save the file as UTF-8.</source>
  <translation>{path}：第 {line} 行不是 UTF-8。请将文件另存为 UTF-8。</translation>
</message>
<message>
  <source>{path} holds more than {most} MB beside its matrices, or a matrix in it is cut off or malformed. Mend it, or plan the area in parts.</source>
  <translation>{path} 中矩阵以外的内容超过 {most} MB，或其中的矩阵不完整、格式有误。请修正，或分区域规划。</translation>
</message>
<message>
  <source>one of these ids: {ids}</source>
  <translation>以下编号之一：{ids}</translation>
</message>
<message>
  <source>Line {name} must start at a cdc or at a station. Give it just one.</source>
  <translation>客货邮线路 {name} 的起点须为 cdc 或 station，请只填其中一项。</translation>
</message>
<message>
  <source>Line {name} passes villages that are not known: {ids}. Correct {path}.</source>
  <translation>客货邮线路 {name} 途经的这些村不存在：{ids}。请更正 {path}。</translation>
</message>
<message>
  <source>{path} names firms that are not known: {ids}. Add them to firms.</source>
  <translation>{path} 中的这些企业不存在：{ids}。请将其加入 firms。</translation>
</message>
<message>
  <source>The shares in {path} sum to {total} %. Make them sum to 1.</source>
  <translation>{path} 中的份额合计为 {total}%。请使其合计为 1。</translation>
</message>
<message>
  <source>unique within its list</source>
  <translation>列表中唯一的值</translation>
</message>
<message>
  <source>a list of at most {n}</source>
  <translation>最多 {n} 项的列表</translation>
</message>
<message>
  <source>a list of 1 or more</source>
  <translation>至少含 1 项的列表</translation>
</message>
<message>
  <source>The plan breaks these rules, so it is not written:</source>
  <translation>方案违反以下规则，因此未输出：</translation>
</message>
<message>
  <source>The key “{key}” was ignored, because the file is of version {version}. Set version to {since}.</source>
  <translation>文件版本为 {version}，因此忽略了键“{key}”。请将 version 改为 {since}。</translation>
</message>
<message>
  <source>at most settings.days, which is {days}</source>
  <translation>不大于 settings.days（{days}）的数</translation>
</message>
<message>
  <source>days from 0 to {last}, as settings.days is {days}</source>
  <translation>0 至 {last} 之间的日序号（settings.days 为 {days}）</translation>
</message>
<message>
  <source>left out, since only vans can end their day away from home</source>
  <translation>留空，因为只有配送车可以不返回</translation>
</message>
<message>
  <source>a matrix where minutes is one</source>
  <translation>矩阵（因为 minutes 是矩阵）</translation>
</message>
<message>
  <source>in the order low, likely, high</source>
  <translation>按最低、最可能、最高排列的三个数</translation>
</message>
<message>
  <source>in the order from, to</source>
  <translation>按开始、结束的顺序</translation>
</message>
<message>
  <source>The key “{key}” is not known, and was ignored (times: {count}). Did you mean “{meant}”?</source>
  <translation>未知的键“{key}”已被忽略（{count} 处）。是否应为“{meant}”？</translation>
</message>
<message>
  <source>The places span {km} km, so lengths may be off by more than 0.1 %.</source>
  <translation>各地点跨度达 {km} 公里，长度误差可能超过 0.1%。</translation>
</message>
<message>
  <source>As printed, the method opens {count} stations; the limit is {most}. Let it improve.</source>
  <translation>按论文原样运行会启用 {count} 个配送站，而上限为 {most}。请勾选“在论文方法上改进”。</translation>
</message>
<message>
  <source>The population must be from {least} to {most}.</source>
  <translation>种群规模必须在 {least} 至 {most} 之间。</translation>
</message>
<message>
  <source>The number of generations must be 1 or more.</source>
  <translation>进化代数必须不小于 1。</translation>
</message>
<message>
  <source>The chances of crossover and mutation must be from 0 to 1.</source>
  <translation>交叉概率和变异概率必须在 0 至 1 之间。</translation>
</message>
<message>
  <source>The number of clusters must be 1 or more.</source>
  <translation>聚类数必须不小于 1。</translation>
</message>
<message>
  <source>{text} ({aside})</source>
  <translation>{text}（{aside}）</translation>
</message>
<message>
  <source>{names} and {count} more</source>
  <translation>{names}等（另有 {count} 个）</translation>
</message>
<message>
  <source>{names} and {last}</source>
  <translation>{names}和{last}</translation>
</message>
<message>
  <source>rents</source>
  <translation>站点租金</translation>
</message>
<message>
  <source>Truck cost</source>
  <translation>干线车成本</translation>
</message>
<message>
  <source>Van cost</source>
  <translation>配送车成本</translation>
</message>
<message>
  <source>window penalties</source>
  <translation>时段折算损失</translation>
</message>
<message>
  <source>carriers</source>
  <translation>代运费</translation>
</message>
<message>
  <source>overhead</source>
  <translation>管理费用</translation>
</message>
<message>
  <source>Capacity</source>
  <translation>载重</translation>
</message>
<message>
  <source>The most that one vehicle carries.</source>
  <translation>一辆车最多装载的货量。</translation>
</message>
<message>
  <source>Range</source>
  <translation>最大日里程</translation>
</message>
<message>
  <source>The farthest that a vehicle drives in a day.</source>
  <translation>一辆车一天最多行驶的里程。</translation>
</message>
<message>
  <source>The longest day, from first leaving to last return.</source>
  <translation>从首次出发到最后返回的最长时间。</translation>
</message>
<message>
  <source>Shift</source>
  <translation>最长工作时间</translation>
</message>
<message>
  <source>Speed</source>
  <translation>车速</translation>
</message>
<message>
  <source>The average speed.</source>
  <translation>平均车速。</translation>
</message>
<message>
  <source>What one vehicle costs before it moves: the driver's wage or salary, insurance and depreciation.</source>
  <translation>每辆车每天的固定费用，与里程无关：司机（驾驶员）工资等人工费、保险费和折旧。</translation>
</message>
<message>
  <source>Running cost</source>
  <translation>行驶成本</translation>
</message>
<message>
  <source>Fuel or electricity, tolls, tyres and repairs.</source>
  <translation>油费（燃油）或电费、过路费、轮胎和维修费。</translation>
</message>
<message>
  <source>What the firm earns on every kg, both ways, whoever moves it. The trucks' and vans' figures add up.</source>
  <translation>企业在每公斤货物（含配送和揽收）上的收入，不论由谁运送。干线车和配送车两栏相加。</translation>
</message>
<message>
  <source>Price, all freight</source>
  <translation>全部货量运价</translation>
</message>
<message>
  <source>What the government adds on every kg, whoever moves it. The trucks' and vans' figures add up.</source>
  <translation>政府对每公斤货物的补贴，不论由谁运送。干线车和配送车两栏相加。</translation>
</message>
<message>
  <source>Subsidy, all freight</source>
  <translation>全部货量补贴</translation>
</message>
<message>
  <source>Driving times</source>
  <translation>行驶时间</translation>
</message>
<message>
  <source>The most vehicles in the whole county; with types, of each type that gives no number.</source>
  <translation>全县最多可用的车辆数；设有车型时，指未填数量的每种车型。</translation>
</message>
<message>
  <source>The most routes that one vehicle drives.</source>
  <translation>一辆车一天最多跑几趟。</translation>
</message>
<message>
  <source>Reloading</source>
  <translation>装车时间</translation>
</message>
<message>
  <source>The time at home between two trips.</source>
  <translation>两趟之间在驻地停留的时间。</translation>
</message>
<message>
  <source>The time by which the last trip ends, such as 18:00.</source>
  <translation>最后一趟必须在此时间前返回，如 18:00。</translation>
</message>
<message>
  <source>Paid from a vehicle's first leaving to its last return.</source>
  <translation>从车辆首次出发计至最后返回。</translation>
</message>
<message>
  <source>Hourly cost</source>
  <translation>每小时成本</translation>
</message>
<message>
  <source>The room that one vehicle has for freight.</source>
  <translation>一辆车可装货的空间。</translation>
</message>
<message>
  <source>Load space</source>
  <translation>容积</translation>
</message>
<message>
  <source>Off, a van ends its day at its last village. It then makes one trip, and takes no pickups.</source>
  <translation>关闭后，配送车在最后一个村收车，每天只跑一趟，且不揽收。</translation>
</message>
<message>
  <source>Purchase price</source>
  <translation>购置价</translation>
</message>
<message>
  <source>What a vehicle emits. It is reported, and not priced.</source>
  <translation>车辆的排放量。只作报告，不计入成本。</translation>
</message>
<message>
  <source>CO₂</source>
  <translation>二氧化碳</translation>
</message>
<message>
  <source>kg/km</source>
  <translation>公斤/公里</translation>
</message>
<message>
  <source>What one costs to build or buy. It is spread over its years of use, with interest.</source>
  <translation>单个的建设或购置费用，连同利息按使用年限分摊。</translation>
</message>
<message>
  <source>How long it lasts before it must be replaced.</source>
  <translation>需要更新之前可以使用多久。</translation>
</message>
<message>
  <source>years</source>
  <translation>年</translation>
</message>
<message>
  <source>Stations start to sort freight no sooner than this after the trucks have left.</source>
  <translation>干线车发车后至少经过这段时间，配送站才开始分拣。</translation>
</message>
<message>
  <source>Handover after</source>
  <translation>最早交接时间</translation>
</message>
<message>
  <source>How long a station takes to sort a tonne of deliveries before its vans leave.</source>
  <translation>配送车出发前，配送站分拣一吨货物所需的时间。</translation>
</message>
<message>
  <source>Handling time</source>
  <translation>分拣时间</translation>
</message>
<message>
  <source>min/t</source>
  <translation>分钟/吨</translation>
</message>
<message>
  <source>The cost of arriving before a village's time window, where vans do not wait.</source>
  <translation>配送车不等候时，早于村的服务时段到达所计的成本。</translation>
</message>
<message>
  <source>Early penalty</source>
  <translation>早到成本</translation>
</message>
<message>
  <source>The cost of arriving after a village's time window.</source>
  <translation>晚于服务时段到达所计的成本。</translation>
</message>
<message>
  <source>Late penalty</source>
  <translation>延误成本</translation>
</message>
<message>
  <source>Straight-line distances are multiplied by this, to allow for winding roads. A road layer replaces it.</source>
  <translation>直线距离乘以此系数，以反映道路弯曲。使用道路图层时不再采用。</translation>
</message>
<message>
  <source>Detour factor</source>
  <translation>绕行系数</translation>
</message>
<message>
  <source>How far the villages' pickups rise and fall together, as in a harvest: 0 is not at all, 1 is in step. It changes the simulated risk of overflow.</source>
  <translation>各村揽收量同涨同落的程度（如农产品上市季节）：0 为互不相关，1 为完全同步。影响运力不足风险的模拟结果。</translation>
</message>
<message>
  <source>No more stations than this are opened.</source>
  <translation>启用的配送站不超过此数。</translation>
</message>
<message>
  <source>Most stations</source>
  <translation>配送站数上限</translation>
</message>
<message>
  <source>Off, as in the paper, each centre's trucks call at a station only once.</source>
  <translation>关闭后与论文一致：每个配送中心的干线车在一个站只停靠一次。</translation>
</message>
<message>
  <source>Several trucks may share a station</source>
  <translation>允许多辆干线车供应同一站</translation>
</message>
<message>
  <source>Whether a van that comes early serves at once or waits, and whether it may be late at a penalty.</source>
  <translation>配送车早到时是立即服务还是等候，以及是否允许迟到并计延误成本。</translation>
</message>
<message>
  <source>Pay for early or late</source>
  <translation>早到、迟到均计成本</translation>
</message>
<message>
  <source>Wait if early, pay if late</source>
  <translation>早到等候，迟到计成本</translation>
</message>
<message>
  <source>Wait if early, never late</source>
  <translation>早到等候，不得迟到</translation>
</message>
<message>
  <source>No village is farther than this from the station that serves it.</source>
  <translation>各村到为其服务的配送站不超过此距离。</translation>
</message>
<message>
  <source>Service radius</source>
  <translation>服务半径</translation>
</message>
<message>
  <source>The working days that repeat. Villages can then be visited on only some, and money is for the average day.</source>
  <translation>每周的工作天数。设置后，各村可只在其中几天配送，金额均为日均数。</translation>
</message>
<message>
  <source>Travel factor</source>
  <translation>行车时间系数</translation>
</message>
<message>
  <source>A village that no van holds is cut into equal parts, which several vans or trips serve.</source>
  <translation>一辆配送车装不下的村将等分为几份，由多辆车或多趟运送。</translation>
</message>
<message>
  <source>Several vans may share a village</source>
  <translation>多辆车可分送一个村</translation>
</message>
<message>
  <source>How long a truck stays at each of its stops. Its freight counts as there from its arrival, and the handling time follows, so a van may leave before the truck does.</source>
  <translation>干线车在每个站点停留的时间。货物自干线车到站起即视为已到，随后计分拣时间，因此配送车可能先于干线车离站。</translation>
</message>
<message>
  <source>Unloading a truck</source>
  <translation>干线车卸货时间</translation>
</message>
<message>
  <source>Nobody drives, loads or serves then. It counts towards no shift, wage or penalty.</source>
  <translation>午休期间不行车、不装卸、不服务，也不计入工时、工资和延误成本。</translation>
</message>
<message>
  <source>The days on which daily costs fall.</source>
  <translation>发生每日成本的天数。</translation>
</message>
<message>
  <source>What is paid whatever the plan: managers, software, the centre's staff.</source>
  <translation>与方案无关的支出：管理人员、软件、配送中心员工。</translation>
</message>
<message>
  <source>What is paid on all freight: sorting, and the village shop's fee.</source>
  <translation>按全部货量计的支出：分拣费和村级站点代收费。</translation>
</message>
<message>
  <source>Positions of the centres</source>
  <translation>县级中心位置</translation>
</message>
<message>
  <source>Positions of the stations</source>
  <translation>配送站位置</translation>
</message>
<message>
  <source>Station capacity</source>
  <translation>配送站容量</translation>
</message>
<message>
  <source>Investment in the centres</source>
  <translation>配送中心投资</translation>
</message>
<message>
  <source>Years of use of the centres</source>
  <translation>配送中心使用年限</translation>
</message>
<message>
  <source>Investment in the stations</source>
  <translation>配送站投资</translation>
</message>
<message>
  <source>Years of use of the stations</source>
  <translation>配送站使用年限</translation>
</message>
<message>
  <source>Positions of the villages</source>
  <translation>各村位置</translation>
</message>
<message>
  <source>Delivery</source>
  <translation>配送量</translation>
</message>
<message>
  <source>Pickup</source>
  <translation>揽收量</translation>
</message>
<message>
  <source>Villages with a time window</source>
  <translation>有服务时段的村</translation>
</message>
<message>
  <source>Villages bound to a centre</source>
  <translation>指定了县级中心的村</translation>
</message>
<message>
  <source>Villages with their own density</source>
  <translation>单独设定密度的村</translation>
</message>
<message>
  <source>Villages with set days</source>
  <translation>固定日配送的村</translation>
</message>
<message>
  <source>Villages with their own shares of the firms</source>
  <translation>单独设定企业份额的村</translation>
</message>
<message>
  <source>Villages on the lines</source>
  <translation>客货邮线路途经的村</translation>
</message>
<message>
  <source>Lines from a centre</source>
  <translation>从配送中心出发的客货邮线路</translation>
</message>
<message>
  <source>Lines from a station</source>
  <translation>从配送站出发的客货邮线路</translation>
</message>
<message>
  <source>Capacity of the lines</source>
  <translation>客货邮线路载重</translation>
</message>
<message>
  <source>Load space of the lines</source>
  <translation>客货邮线路容积</translation>
</message>
<message>
  <source>Fixed cost of the lines</source>
  <translation>客货邮线路固定成本</translation>
</message>
<message>
  <source>Price of the lines</source>
  <translation>客货邮线路运价</translation>
</message>
<message>
  <source>Express firms</source>
  <translation>快递企业</translation>
</message>
<message>
  <source>Shares of the firms</source>
  <translation>企业份额</translation>
</message>
<message>
  <source>What the firms spend today</source>
  <translation>企业现状支出</translation>
</message>
<message>
  <source>{layer}: there are none. At least one is needed.</source>
  <translation>{layer}：没有数据，至少需要一个。</translation>
</message>
<message>
  <source>{layer}: there are {count}, and the limit is {most}. Plan the area in parts.</source>
  <translation>{layer}：共 {count} 个，上限为 {most}。请分片规划。</translation>
</message>
<message>
  <source>{name} must be split, but another village has the id {id}. Change that id.</source>
  <translation>{name}需要拆分，但另一个村的编号已是 {id}。请更改该编号。</translation>
</message>
<message>
  <source>The exact method found no plan in the time allowed. Allow more, or use the search.</source>
  <translation>精确法未能在限定时间内找到方案。请延长时间，或改用搜索法。</translation>
</message>
<message>
  <source>No plan that keeps every rule was found in the time allowed. Allow more time, or ease a limit.</source>
  <translation>在限定时间内没有找到符合全部规则的方案。请增加时间，或放宽某项限制。</translation>
</message>
<message>
  <source>No plan that keeps every rule was found, and more time is unlikely to help. Ease a limit.</source>
  <translation>没有找到符合全部规则的方案，增加时间也不太可能有帮助。请放宽某项限制。</translation>
</message>
<message>
  <source>The nearest attempt still breaks these:</source>
  <translation>最接近可行的方案仍不符合以下规则：</translation>
</message>
<message>
  <source>The limit of {most} stations binds: with {count} there is a plan. Raise “Most stations” (max_stations).</source>
  <translation>配送站上限为 {most} 个时没有可行方案，至少需启用 {count} 个。请调高“配送站数上限”（max_stations）。</translation>
</message>
<message>
  <source>There is a plan if these stations are not excluded: {names}.</source>
  <translation>若不排除以下配送站，即有可行方案：{names}。</translation>
</message>
<message>
  <source>van</source>
  <translation>配送车</translation>
</message>
<message>
  <source>truck</source>
  <translation>干线车</translation>
</message>
<message>
  <source>about this many more: {vehicles}</source>
  <translation>大约增加以下车辆：{vehicles}</translation>
</message>
<message>
  <source>There are too few vehicles. A plan was found with {options}.</source>
  <translation>车辆不足。作如下调整即可得到方案：{options}。</translation>
</message>
<message>
  <source>; or with </source>
  <translation>；或</translation>
</message>
<message>
  <source>a shift of {hours} h</source>
  <translation>最长工作时间改为 {hours} 小时</translation>
</message>
<message>
  <source>{count} trips a day</source>
  <translation>每日跑 {count} 趟</translation>
</message>
<message>
  <source>County centres: {reason}</source>
  <translation>县级配送中心：{reason}</translation>
</message>
<message>
  <source>Stations: {reason} It cannot be used.</source>
  <translation>乡镇配送站：{reason}该站无法使用。</translation>
</message>
<message>
  <source>County centres: closed roads cut off {names}. Open a road to each.</source>
  <translation>县级配送中心：{names}因道路封闭而无法通行。请为其开放道路。</translation>
</message>
<message>
  <source>Stations: these are cut off by closed roads, and cannot be used: {names}.</source>
  <translation>乡镇配送站：以下各站因道路封闭而无法到达，不能使用：{names}。</translation>
</message>
<message>
  <source>Stations: no road that is open to trucks leads to these, so they cannot be used: {names}.</source>
  <translation>乡镇配送站：以下各站没有干线车可通行的道路，不能使用：{names}。</translation>
</message>
<message>
  <source>Roads: {count} places lie more than {least} m from the connected roads; the farthest is {name}, at {km} km. That way is counted as a straight line.</source>
  <translation>道路：{count} 个地点距连通道路超过 {least} 米，最远的是{name}，为 {km} 公里。这段距离按直线计算。</translation>
</message>
<message>
  <source>Roads: {km} km cannot be both reached and left, and were not used.</source>
  <translation>道路：有 {km} 公里因单行限制或不连通而无法往返，未予使用。</translation>
</message>
<message>
  <source>{name} is one of {count} places on a separate road network, {km} km from the other. Plan the two networks separately, or draw the road or ferry that joins them.</source>
  <translation>{name}位于另一个独立的路网上（其上共有 {count} 个地点），距主路网 {km} 公里。请对两个路网分别规划，或补画连接它们的道路或轮渡。</translation>
</message>
<message>
  <source>{name} is {km} km from the connected roads. Add its road, or raise “Longest way to a road” to {metres} m.</source>
  <translation>{name}距连通道路 {km} 公里。请补上它的道路，或将“最长接入距离”提高到 {metres} 米。</translation>
</message>
<message>
  <source>{name} is cut off: the road beside it does not lead to the others and back, and they are {km} km away. Join them, or raise “Longest way to a road” to {metres} m.</source>
  <translation>{name}不连通：它旁边的道路无法与其他道路往返，而其他道路在 {km} 公里之外。请将道路连通，或将“最长接入距离”提高到 {metres} 米。</translation>
</message>
<message>
  <source>{parameter} is not JSON ({why}).</source>
  <translation>{parameter} 不是 JSON（{why}）。</translation>
</message>
<message>
  <source>Gap {rank}: {now} km instead of {joined} to {name}</source>
  <translation>断口 {rank}：到{name}需 {now} 公里，接通后为 {joined} 公里</translation>
</message>
<message>
  <source>Roads: a gap of {metres} m at {where} lengthens the way to {count} places; that to {name} is {now} km instead of {joined}. If the road does go through, join the gap.</source>
  <translation>道路：{where} 处有 {metres} 米的断口，使 {count} 个地点绕行；到{name}需 {now} 公里，接通后为 {joined} 公里。若该处实际可通行，请接通断口。</translation>
</message>
<message>
  <source>Gap {rank}: cuts off the road to {name}</source>
  <translation>断口 {rank}：切断了通往{name}的道路</translation>
</message>
<message>
  <source>Roads: a gap of {metres} m at {where} cuts off the road to {count} places, such as {name}. If the road does go through, join the gap.</source>
  <translation>道路：{where} 处有 {metres} 米的断口，切断了通往{name}等 {count} 个地点的道路。若该处实际可通行，请接通断口。</translation>
</message>
<message>
  <source>Roads: “Road diagnosis” shows {count} gaps of lesser effect.</source>
  <translation>道路：“道路诊断”中标出了 {count} 处影响较小的断口。</translation>
</message>
<message>
  <source>{name}: on no road, and not used</source>
  <translation>{name}：不在任何道路上，未予采用</translation>
</message>
<message>
  <source>Roads, as changed on the map: {change}.</source>
  <translation>在地图上修改的道路：{change}。</translation>
</message>
<message>
  <source>Roads: the change “{name}” was NOT made, as it finds no road within {metres} m, or nothing to join. Remove it, and make it again on the map.</source>
  <translation>道路：修改“{name}”未生效，因为 {metres} 米内没有道路，或没有可接通之处。请将其删除，再在地图上重新设置。</translation>
</message>
<message>
  <source>{name}: a gap of {metres} m is joined</source>
  <translation>{name}：接通 {metres} 米的断口</translation>
</message>
<message>
  <source>{name}: {km} km are closed</source>
  <translation>{name}：封闭 {km} 公里</translation>
</message>
<message>
  <source>{name}: {km} km are slowed to {speed} km/h</source>
  <translation>{name}：{km} 公里减速至 {speed} 公里/小时</translation>
</message>
<message>
  <source>Barrier</source>
  <translation>路障</translation>
</message>
<message>
  <source>Roads: no road can be driven there and back. Check the layer and its one-way field.</source>
  <translation>道路：没有可以往返的道路。请检查图层及其单行字段。</translation>
</message>
<message>
  <source>The method must be one of: {methods}.</source>
  <translation>方法必须是以下之一：{methods}。</translation>
</message>
<message>
  <source>INSGA-II and the exact method know only the paper's model. Use the search, or do without: {keys}.</source>
  <translation>INSGA-II 和精确法只支持论文模型。请改用搜索法，或取消以下设置：{keys}。</translation>
</message>
<message>
  <source>Only the search can start from a plan. Choose it as the method.</source>
  <translation>只有搜索法可以在已有方案的基础上计算。请改用搜索法。</translation>
</message>
<message>
  <source>The number of threads must be from 1 to {most}.</source>
  <translation>线程数必须在 1 至 {most} 之间。</translation>
</message>
<message>
  <source>The seed must be a whole number from 0 to {most}.</source>
  <translation>随机种子必须是 0 至 {most} 之间的整数。</translation>
</message>
<message>
  <source>No valid plan was found that keeps what is pinned or moved. Free some of it. The nearest breaks:</source>
  <translation>在保留已锁定线路和已移动的村的前提下，未找到可行方案。请放宽其中一些。最接近的方案仍有以下问题：</translation>
</message>
<message>
  <source>Own outlay</source>
  <translation>自筹投资</translation>
</message>
<message>
  <source>Paid by grants</source>
  <translation>投资补助</translation>
</message>
<message>
  <source>Flow without income</source>
  <translation>经营净现金流（未计收入）</translation>
</message>
<message>
  <source>¥ thousand</source>
  <translation>万元</translation>
</message>
<message>
  <source>A station opens</source>
  <translation>新设配送站</translation>
</message>
<message>
  <source>year {number}</source>
  <translation>第 {number} 年</translation>
</message>
<message>
  <source>it never opens {names}</source>
  <translation>始终不启用{names}</translation>
</message>
<message>
  <source>it puts off {names} until year {number}</source>
  <translation>{names}推迟到第 {number} 年启用</translation>
</message>
<message>
  <source>it adds {names} in year {number}</source>
  <translation>第 {number} 年增设{names}</translation>
</message>
<message>
  <source>This programme departs from the plan's stations: {changes}.</source>
  <translation>分年建设的站点与本方案不同：{changes}。</translation>
</message>
<message>
  <source>What that gains over starting with the plan's stations is not known.</source>
  <translation>与先按本方案建站相比能省多少，尚不清楚。</translation>
</message>
<message>
  <source>Over starting with the plan's stations, that gains at most ¥{yearly} in present value, which is within the search's noise of ¥{yearly_noise} and no reason to change the plan.</source>
  <translation>与先按本方案建站相比，按现值至多节省 {yearly} 万元，在搜索误差（{yearly_noise} 万元）之内，不足以据此改变方案。</translation>
</message>
<message>
  <source>Over starting with the plan's stations, that gains up to ¥{yearly} in present value, which is beyond the search's noise of ¥{yearly_noise}.</source>
  <translation>与先按本方案建站相比，按现值至多节省 {yearly} 万元，超出搜索误差（{yearly_noise} 万元）。</translation>
</message>
<message>
  <source>It needs other stations than the years before, and at most {most} may be open. Raise “Most stations” (max_stations).</source>
  <translation>该年所需的配送站与此前各年不同，而最多只能开设 {most} 个。请调高“配送站数上限”（max_stations）。</translation>
</message>
<message>
  <source>replacement</source>
  <translation>更新</translation>
</message>
<message>
  <source>centre {name}</source>
  <translation>县级中心 {name}</translation>
</message>
<message>
  <source>station {name}</source>
  <translation>配送站 {name}</translation>
</message>
<message>
  <source>the county centre</source>
  <translation>县级中心</translation>
</message>
<message>
  <source>the county centres</source>
  <translation>各县级中心</translation>
</message>
<message>
  <source>nothing of its own</source>
  <translation>的站点和车辆均无须自备</translation>
</message>
<message>
  <source>{name} in year {number}</source>
  <translation>第 {number} 年{name}</translation>
</message>
<message>
  <source>replacements</source>
  <translation>到期资产更新</translation>
</message>
<message>
  <source>Year 1 needs {first}; later years add {later}.</source>
  <translation>第 1 年需要{first}；以后各年共增加{later}。</translation>
</message>
<message>
  <source>Year 1 needs {first}; later years need nothing more.</source>
  <translation>第 1 年需要{first}；以后各年无须增加。</translation>
</message>
<message>
  <source>Year 1 needs {first}.</source>
  <translation>第 1 年需要{first}。</translation>
</message>
<message>
  <source>one station ({name})</source>
  <translation>配送站 1 个（{name}）</translation>
</message>
<message>
  <source>{count} stations ({names})</source>
  <translation>配送站 {count} 个（{names}）</translation>
</message>
<message>
  <source>{things}, for ¥{yearly}</source>
  <translation>{things}，投资 {yearly} 万元</translation>
</message>
<message>
  <source>Running costs ¥{yearly} up to the end of year {number}; no payback is stated without your own income.</source>
  <translation>到第 {number} 年末，运行费用共 {yearly} 万元；未填写本县的收入，故不给出投资回收期。</translation>
</message>
<message>
  <source>No investments were given, so no payback is stated; running alone leaves {sum} by the end of year {number}.</source>
  <translation>未填写投资额，故不给出投资回收期；仅计经营，到第 {number} 年末累计净现金流为 {sum}。</translation>
</message>
<message>
  <source>It has not paid back by the end of year {number}, when the operator is still ¥{yearly} out of pocket; the net present value is {npv}.</source>
  <translation>到第 {number} 年末尚未收回投资，运营方仍垫资 {yearly} 万元；净现值为 {npv}。</translation>
</message>
<message>
  <source>With its grants the operator is never out of pocket; the net present value is {npv}.</source>
  <translation>有了投资补助，运营方始终无须垫资；净现值为 {npv}。</translation>
</message>
<message>
  <source>It pays back in year {payback}; the net present value is {npv}.</source>
  <translation>第 {payback} 年收回投资；净现值为 {npv}。</translation>
</message>
<message>
  <source>The grant and the value that is left at the end exceed the price of {names}. That alone raises the net present value, so check without grants whether it is needed.</source>
  <translation>{names} 的投资补助与期末余值之和超过其造价，仅此一项就会抬高净现值。请去掉补助再算一次，核实是否确有必要建设。</translation>
</message>
<message>
  <source>The operator must find at most ¥{yearly}.</source>
  <translation>运营方最多需垫资 {yearly} 万元。</translation>
</message>
<message>
  <source>The public pays ¥{yearly} in all: ¥{yearly_grants} in grants and ¥{yearly_subsidy} in subsidy.</source>
  <translation>财政资金共 {yearly} 万元，其中投资补助 {yearly_grants} 万元、运营补贴 {yearly_subsidy} 万元。</translation>
</message>
<message>
  <source>The public pays ¥{yearly} in all.</source>
  <translation>财政资金共 {yearly} 万元。</translation>
</message>
<message>
  <source>Without public money, the net present value would be {npv}.</source>
  <translation>如无财政资金，净现值为 {npv}。</translation>
</message>
<message>
  <source>Even without public money the net present value would be {npv}, so on these figures the operator does not need it to break even over these years.</source>
  <translation>即使没有财政资金，净现值仍为 {npv}；按此测算，运营方在测算期内不靠财政资金也能保本。</translation>
</message>
<message>
  <source>In present value the public gives ¥{yearly}, where on these figures ¥{yearly_needed} would let the operator break even over these years.</source>
  <translation>按现值计，财政共投入 {yearly} 万元，而按此测算，{yearly_needed} 万元即可使运营方在测算期内保本。</translation>
</message>
<message>
  <source>In the last year, running still loses ¥{yearly}.</source>
  <translation>最后一年经营仍亏损 {yearly} 万元。</translation>
</message>
<message>
  <source>Without the subsidy, running would lose ¥{yearly} in the last year.</source>
  <translation>若无补贴，最后一年经营将亏损 {yearly} 万元。</translation>
</message>
<message>
  <source>The net present value is at a discount rate of {pct} %.</source>
  <translation>净现值按 {pct}% 的折现率计算。</translation>
</message>
<message>
  <source>{share} % of it</source>
  <translation>占 {share}%</translation>
</message>
<message>
  <source>What is still owned at the end is then worth {end}. Discounted at {pct} %, that adds {residual} to the net present value; without that it is {rest}.</source>
  <translation>期末资产余值为 {end}，按 {pct}% 折现后为 {residual}，已计入净现值；不计余值则净现值为 {rest}。</translation>
</message>
<message>
  <source>The internal rate of return is {pct} %.</source>
  <translation>内部收益率为 {pct}%。</translation>
</message>
<message>
  <source>Growth a year</source>
  <translation>年增长率</translation>
</message>
<message>
  <source>Subsidy by year</source>
  <translation>各年补贴比例</translation>
</message>
<message>
  <source>“{term}” is in per cent, and was read as {read}. If you meant {meant}, enter that and run it again.</source>
  <translation>“{term}”按百分数填写，现按 {read} 计算。如本意是 {meant}，请改填后重新分析。</translation>
</message>
<message>
  <source>A cap under “Grants” is only ¥{cap}. Is that meant? Write the sum in full.</source>
  <translation>“投资补助”的上限仅为 {cap} 元，请核对；金额须写全，不以万为单位。</translation>
</message>
<message>
  <source>Demand grows by {rate} a year.</source>
  <translation>货量每年增长 {rate}。</translation>
</message>
<message>
  <source>Demand falls by {rate} a year.</source>
  <translation>货量每年下降 {rate}。</translation>
</message>
<message>
  <source>Demand stays as it is.</source>
  <translation>货量保持不变。</translation>
</message>
<message>
  <source>{rate} in year {number}</source>
  <translation>第 {number} 年 {rate}</translation>
</message>
<message>
  <source>{rate} from year {number} on</source>
  <translation>第 {number} 年起 {rate}</translation>
</message>
<message>
  <source>Of the subsidy rates, the public pays {shares}.</source>
  <translation>运营补贴按补贴标准的以下比例发放：{shares}。</translation>
</message>
<message>
  <source>Grants on new investments: {grants}.</source>
  <translation>新增投资的补助比例：{grants}。</translation>
</message>
<message>
  <source>A year has {days} working days. Prices and wages do not rise, and no tax or interest is paid.</source>
  <translation>全年按运营 {days} 天计。价格和工资不上涨，不计税费和利息。</translation>
</message>
<message>
  <source>All that has an investment is bought new.</source>
  <translation>凡填有投资额的，均按新建、新购计。</translation>
</message>
<message>
  <source>Without investments there are no grants.</source>
  <translation>未填写投资额，故没有投资补助。</translation>
</message>
<message>
  <source>No subsidy is counted, since its rates are examples.</source>
  <translation>补贴标准仍是示例值，故未计入补贴。</translation>
</message>
<message>
  <source>Running holds ¥{yearly} of penalties for missed time windows, which may not be money spent.</source>
  <translation>运行费用中有 {yearly} 万元是未按服务时段送达的折算损失，未必是实际支出。</translation>
</message>
<message>
  <source>Carriers are taken to charge in proportion to the freight.</source>
  <translation>代运费按货量同比例增加计算。</translation>
</message>
<message>
  <source>No case of this study has a plan.</source>
  <translation>本分析的各种情形都没有可行方案。</translation>
</message>
<message>
  <source>This rests on example prices, not the county's.</source>
  <translation>以下结论依据示例运价，并非本县实际。</translation>
</message>
<message>
  <source>This covers only the {count} of {villages} villages that the plan serves.</source>
  <translation>本分析只涉及全部 {villages} 个村中该方案服务的 {count} 个村。</translation>
</message>
<message>
  <source>By the study “{study}”: {text}</source>
  <translation>据“{study}”分析：{text}</translation>
</message>
<message>
  <source>The study was stopped early, so its plans may be too dear.</source>
  <translation>本次分析提前停止，所得方案的成本可能偏高。</translation>
</message>
<message>
  <source>{heading}, ¥</source>
  <translation>{heading}（元）</translation>
</message>
<message>
  <source>changed</source>
  <translation>有变化</translation>
</message>
<message>
  <source>but not alike in detail</source>
  <translation>明细不同</translation>
</message>
<message>
  <source>no week</source>
  <translation>不按周排班</translation>
</message>
<message>
  <source>{count} daily, the others {mean}</source>
  <translation>{count} 个村每天，其余 {mean}</translation>
</message>
<message>
  <source>in all</source>
  <translation>合计</translation>
</message>
<message>
  <source>{km} km</source>
  <translation>{km} 公里</translation>
</message>
<message>
  <source>Penalties</source>
  <translation>延误成本</translation>
</message>
<message>
  <source>Lines</source>
  <translation>客货邮</translation>
</message>
<message>
  <source>Ask for the money</source>
  <translation>申请资金</translation>
</message>
<message>
  <source>Shape the network</source>
  <translation>设计网络</translation>
</message>
<message>
  <source>Test the plan</source>
  <translation>检验方案</translation>
</message>
<message>
  <source>In this table money is in ¥ a day, unless its heading names another unit or period.</source>
  <translation>除表头另注单位或期间外，本表金额单位为元/天。</translation>
</message>
<message>
  <source>This case has no stored plan. Run the study again.</source>
  <translation>此情形没有保存方案。请重新运行该分析。</translation>
</message>
<message>
  <source>No plan for: {cases}.</source>
  <translation>以下情形没有方案：{cases}。</translation>
</message>
<message>
  <source>The study searched on from the plan, and found one that is ¥{saving} a day cheaper.</source>
  <translation>分析过程中找到了更优的方案，每日可再节省 {saving} 元。</translation>
</message>
<message>
  <source>Multiple of demand</source>
  <translation>需求倍数</translation>
</message>
<message>
  <source>demand × {value}</source>
  <translation>需求 × {value}</translation>
</message>
<message>
  <source>There is no plan for {value} times today's demand.</source>
  <translation>需求达到目前的 {value} 倍时没有可行方案。</translation>
</message>
<message>
  <source>Two plans side by side</source>
  <translation>方案对比</translation>
</message>
<message>
  <source>Sets two saved results side by side, such as today's stations against the free choice.</source>
  <translation>并排比较两个已保存的结果，例如现有站点与自由选址。</translation>
</message>
<message>
  <source>The plan cannot be priced.</source>
  <translation>该方案无法核算。</translation>
</message>
<message>
  <source>“{other}” costs the same as “{base}”.</source>
  <translation>“{other}”与“{base}”成本相同。</translation>
</message>
<message>
  <source>“{other}” costs ¥{gap} a day more than “{base}”.</source>
  <translation>“{other}”的成本比“{base}”每日高 {gap} 元。</translation>
</message>
<message>
  <source>“{other}” costs ¥{gap} a day less than “{base}”.</source>
  <translation>“{other}”的成本比“{base}”每日低 {gap} 元。</translation>
</message>
<message>
  <source>That may be chance: rounds of one search ended ¥{noise} apart.</source>
  <translation>同一次搜索的各轮结果相差 {noise} 元，这一差额不足以判定优劣。</translation>
</message>
<message>
  <source>That is under 1 %: search longer on both before you rely on it.</source>
  <translation>差额不足 1%，请对两个方案都继续优化后再作判断。</translation>
</message>
<message>
  <source>Their assumptions differ: {labels}.</source>
  <translation>两者的测算口径不同，涉及{labels}。</translation>
</message>
<message>
  <source>Broken rules: {count}. It cannot be driven as it is.</source>
  <translation>有 {count} 处不符合规则，无法照此执行。</translation>
</message>
<message>
  <source>Villages with another station: {count}.</source>
  <translation>{count} 个村改由其他配送站服务。</translation>
</message>
<message>
  <source>The two plans do not move the same freight, so compare their costs with care.</source>
  <translation>两个方案的货量不同，比较成本时请注意。</translation>
</message>
<message>
  <source>Whom can we serve with our budget?</source>
  <translation>现有资金能服务多少人？</translation>
</message>
<message>
  <source>Whom the money can serve</source>
  <translation>资金与覆盖范围</translation>
</message>
<message>
  <source>Finds the least deficit for 100, 95 … 50 % of the people, and the villages that it leaves out.</source>
  <translation>求出覆盖 100%、95%……50% 人口时的最小资金缺口，以及不予服务的村。</translation>
</message>
<message>
  <source>Left out to lower the deficit.</source>
  <translation>为缩小资金缺口而舍去。</translation>
</message>
<message>
  <source>What the county can put in, a year. The study finds the most people that it serves.</source>
  <translation>县里每年可投入的资金。分析将求出这笔资金最多能服务多少人。</translation>
</message>
<message>
  <source>Villages that are served in every case, by name or id, with commas between them.</source>
  <translation>任何情形下都必须服务的村，填名称或编号，用逗号分隔。</translation>
</message>
<message>
  <source>Yearly budget</source>
  <translation>年度预算</translation>
</message>
<message>
  <source>¥/year</source>
  <translation>元/年</translation>
</message>
<message>
  <source>Always serve</source>
  <translation>必须服务的村</translation>
</message>
<message>
  <source>No village has any people. Correct the field “People”, or leave it out to count villages.</source>
  <translation>各村人口均为 0。请更正“人口”字段，或不选该字段，改按村数计算。</translation>
</message>
<message>
  <source>All {count} villages of the plan</source>
  <translation>原方案的 {count} 个村</translation>
</message>
<message>
  <source>All villages</source>
  <translation>全部村</translation>
</message>
<message>
  <source>{pct} % of {count} villages served, {more} more left out</source>
  <translation>在 {count} 个村内覆盖 {pct}%，再舍去 {more} 个村</translation>
</message>
<message>
  <source>{pct} % served, {count} villages left out</source>
  <translation>覆盖 {pct}%，{count} 个村不予服务</translation>
</message>
<message>
  <source>Serving those {count} villages {whole}.</source>
  <translation>服务这 {count} 个村，{whole}。</translation>
</message>
<message>
  <source>Serving every village {whole}.</source>
  <translation>服务所有村，{whole}。</translation>
</message>
<message>
  <source>The budget of ¥{yearly_budget} is enough for those alone.</source>
  <translation>{yearly_budget} 万元的预算足以服务这些村，其余各村未计在内。</translation>
</message>
<message>
  <source>The budget of ¥{yearly_budget} is enough for every village: serving all {whole}.</source>
  <translation>{yearly_budget} 万元的预算足以服务所有村：全覆盖{whole}。</translation>
</message>
<message>
  <source>The budget of ¥{yearly_budget} serves {share}, and leaves out {left_out}.</source>
  <translation>{yearly_budget} 万元的预算可覆盖 {share}，{left_out}。</translation>
</message>
<message>
  <source>No plan was found within the budget of ¥{yearly_budget}: the least deficit found is ¥{yearly}, for {share}.</source>
  <translation>未找到 {yearly_budget} 万元预算以内的方案：已找到的最小资金缺口为 {yearly} 万元，覆盖 {share}。</translation>
</message>
<message>
  <source>No way was found to lower the deficit by leaving villages out.</source>
  <translation>未发现能靠少服务一些村来缩小资金缺口的办法。</translation>
</message>
<message>
  <source>Leaving villages out saves too little to trust.</source>
  <translation>少服务一些村所省的钱太少，不足为据。</translation>
</message>
<message>
  <source>Serving {share} saves ¥{yearly} a year, but leaves out {left_out}.</source>
  <translation>只覆盖 {share}每年可省 {yearly} 万元，但{left_out}。</translation>
</message>
<message>
  <source>The budget only just misses the table's first row. Search longer before you leave anyone out.</source>
  <translation>预算与表中第一行所需只差一点。决定舍去任何村之前，请先加长搜索时间。</translation>
</message>
<message>
  <source>No village's people are given, so each village counts as one.</source>
  <translation>各村均未填人口，因此按村数计算。</translation>
</message>
<message>
  <source>These villages have no count of people, so they are served in every case, and not counted: {names}.</source>
  <translation>这些村未填人口，因此在任何情形下都予以服务，但不计入人口：{names}。</translation>
</message>
<message>
  <source>These villages have 0 people, so leaving them out counts as no loss: {names}.</source>
  <translation>这些村的人口为 0，不予服务不影响覆盖率：{names}。</translation>
</message>
<message>
  <source>Served in every case: {names}.</source>
  <translation>任何情形下都予以服务：{names}。</translation>
</message>
<message>
  <source>Below {pct} % no lower deficit was found.</source>
  <translation>覆盖率低于 {pct}% 时，未找到资金缺口更小的方案。</translation>
</message>
<message>
  <source>The deficit is cost less income, before any subsidy. Who is left out follows from cost, not from need.</source>
  <translation>资金缺口为成本减收入，不含补贴。舍去哪些村只依据成本，未考虑各村的实际需要。</translation>
</message>
<message>
  <source>Served, % within {count} of {villages} villages</source>
  <translation>覆盖率（%，仅限 {villages} 个村中的 {count} 个）</translation>
</message>
<message>
  <source>Served, %</source>
  <translation>覆盖率（%）</translation>
</message>
<message>
  <source>Villages left out</source>
  <translation>未服务村数</translation>
</message>
<message>
  <source>People left out</source>
  <translation>未服务人口</translation>
</message>
<message>
  <source>Deficit, ¥ a year</source>
  <translation>资金缺口（万元/年）</translation>
</message>
<message>
  <source>Saving, ¥ a year</source>
  <translation>节约（万元/年）</translation>
</message>
<message>
  <source>the most within the budget</source>
  <translation>预算内覆盖最多</translation>
</message>
<message>
  <source>too close to the row above to trust</source>
  <translation>与上一行相差太小，不足为据</translation>
</message>
<message>
  <source>Hit most</source>
  <translation>受影响最大</translation>
</message>
<message>
  <source>Left out</source>
  <translation>未服务的村</translation>
</message>
<message>
  <source>Money is in ¥ a year.</source>
  <translation>金额单位为万元/年。</translation>
</message>
<message>
  <source>{pct} % of the people</source>
  <translation>{pct}% 的人口</translation>
</message>
<message>
  <source>{pct} % of the villages</source>
  <translation>{pct}% 的村</translation>
</message>
<message>
  <source>{pct} % of the people of those {count} villages</source>
  <translation>{pct}% 的人口（仅就这 {count} 个村而言）</translation>
</message>
<message>
  <source>{pct} % of those {count} villages</source>
  <translation>{pct}% 的村（仅就这 {count} 个村而言）</translation>
</message>
<message>
  <source>The next step up that was found needs ¥{yearly} a year, ¥{yearly_more} over the budget, and serves {share}.</source>
  <translation>已找到的上一档方案每年需 {yearly} 万元，比预算多 {yearly_more} 万元，可覆盖 {share}。</translation>
</message>
<message>
  <source>Another search could move the budget's share by some {points} percentage points.</source>
  <translation>重新搜索时，预算内的覆盖率可能相差约 {points} 个百分点。</translation>
</message>
<message>
  <source>leaves a deficit of ¥{yearly} a year</source>
  <translation>每年资金缺口为 {yearly} 万元</translation>
</message>
<message>
  <source>earns ¥{yearly} a year without any subsidy</source>
  <translation>不靠补贴每年盈利 {yearly} 万元</translation>
</message>
<message>
  <source>around {name}</source>
  <translation>{name}一带</translation>
</message>
<message>
  <source>{count} of {villages} villages, with about {people} people (hit most: {names})</source>
  <translation>{villages} 个村中有 {count} 个村、约 {people} 人得不到服务（受影响最大：{names}）</translation>
</message>
<message>
  <source>{count} of {villages} villages (hit most: {names})</source>
  <translation>全部 {villages} 个村中有 {count} 个村得不到服务（受影响最大：{names}）</translation>
</message>
<message>
  <source>{name} {count} of {villages}</source>
  <translation>{name} {count}/{villages}</translation>
</message>
<message>
  <source>Villages left out at {pct} %: {losses}.</source>
  <translation>覆盖 {pct}% 时未服务的村数／总村数：{losses}。</translation>
</message>
<message>
  <source>No village at all is served in: {names}.</source>
  <translation>以下地方没有一个村得到服务：{names}。</translation>
</message>
<message>
  <source>People served, %</source>
  <translation>人口覆盖率（%）</translation>
</message>
<message>
  <source>Villages served, %</source>
  <translation>村覆盖率（%）</translation>
</message>
<message>
  <source>within only {count} of {villages} villages</source>
  <translation>仅限 {villages} 个村中的 {count} 个</translation>
</message>
<message>
  <source>Left out at {pct} %</source>
  <translation>覆盖 {pct}% 时未服务</translation>
</message>
<message>
  <source>The price of an edited plan</source>
  <translation>核算修改后的方案</translation>
</message>
<message>
  <source>In the result's Villages layer, change a village's Route or Stop number; then price the edits. Every broken rule is named. A valid plan becomes a new result.</source>
  <translation>在结果的“村级服务点”图层中修改某村的“线路”或“停靠序号”，然后核算。违反的规则会逐条列出；可行的方案将成为新的结果。</translation>
</message>
<message>
  <source>As planned</source>
  <translation>原方案</translation>
</message>
<message>
  <source>As edited</source>
  <translation>修改后</translation>
</message>
<message>
  <source>When can the subsidy end?</source>
  <translation>补贴何时可以退出？</translation>
</message>
<message>
  <source>When the subsidy can end</source>
  <translation>补贴退出时机</translation>
</message>
<message>
  <source>Plans again for larger demands, and finds when the operator is profitable without a subsidy.</source>
  <translation>按更大的需求重新规划，找出运营方何时不靠补贴也能盈利。</translation>
</message>
<message>
  <source>The largest multiple of today's demand to plan for.</source>
  <translation>最多按现有需求的多少倍规划。</translation>
</message>
<message>
  <source>By how much deliveries and pickups grow each year.</source>
  <translation>配送量和揽收量每年增长多少。</translation>
</message>
<message>
  <source>As in the paper. Stations keep their capacity.</source>
  <translation>与论文一致。配送站的容量不变。</translation>
</message>
<message>
  <source>Up to multiple</source>
  <translation>最大倍数</translation>
</message>
<message>
  <source>This year</source>
  <translation>基准年</translation>
</message>
<message>
  <source>The year of today's demand.</source>
  <translation>现有需求所对应的年份。</translation>
</message>
<message>
  <source>Vehicles have no capacity limit</source>
  <translation>不限车辆载重</translation>
</message>
<message>
  <source>Vehicles have no capacity limit in this study, as in the paper.</source>
  <translation>与论文一致，本分析不限制车辆载重。</translation>
</message>
<message>
  <source>Profit dips where demand calls for one more vehicle or station.</source>
  <translation>需求增长到须增加车辆或配送站时，利润会有所回落。</translation>
</message>
<message>
  <source>Release 1.0 made this study, and did not look for losses between its rows. Run it again.</source>
  <translation>本项分析由 1.0 版生成，未检查各档需求之间是否亏损。请重新分析。</translation>
</message>
<message>
  <source>From there on, a profitable plan was found for every demand up to {top} times today's. A loss is that of the best plan found, so a longer study may give a lower multiple.</source>
  <translation>从该倍数直至目前需求的 {top} 倍，均有可盈利的方案。亏损额按已找到的最优方案计算，延长计算时间后，保本所需的倍数可能更低。</translation>
</message>
<message>
  <source>Break-even</source>
  <translation>盈亏平衡</translation>
</message>
<message>
  <source>Profit without subsidy,
¥ a day</source>
  <translation>不含补贴的利润
（元/天）</translation>
</message>
<message>
  <source>At {multiple} times today's demand the operator makes a loss without subsidy; for much more there is no plan.</source>
  <translation>需求达到目前的 {multiple} 倍时，运营方不靠补贴仍会亏损；需求继续大幅增长则没有可行方案。</translation>
</message>
<message>
  <source>Even at {multiple} times today's demand the operator makes a loss without subsidy.</source>
  <translation>即使需求达到目前的 {multiple} 倍，运营方不靠补贴仍会亏损。</translation>
</message>
<message>
  <source>The operator is profitable without subsidy at today's demand, so the subsidy can end now.</source>
  <translation>按目前的需求，运营方不靠补贴已能盈利，补贴可以退出。</translation>
</message>
<message>
  <source>The operator needs no subsidy from {multiple} times today's demand.</source>
  <translation>需求达到目前的 {multiple} 倍后，运营方不再需要补贴。</translation>
</message>
<message>
  <source>The operator needs no subsidy from {multiple} times today's demand; at {pct} % growth a year, that is from {year}.</source>
  <translation>需求达到目前的 {multiple} 倍后，运营方不再需要补贴；按年均增长 {pct}% 测算，补贴可于 {year} 年退出。</translation>
</message>
<message>
  <source>The operator is profitable without subsidy today, but only just: at {multiple} times today's demand it needs more vehicles or stations, and makes a loss.</source>
  <translation>运营方目前不靠补贴也能盈利，但余地不大：需求达到目前的 {multiple} 倍时须增加车辆或配送站，将出现亏损。</translation>
</message>
<message>
  <source>It first breaks even at {first} times today's demand, but at {multiple} it needs more vehicles or stations, and makes a loss again.</source>
  <translation>需求达到目前的 {first} 倍时首次实现保本，但到 {multiple} 倍时须增加车辆或配送站，将再度亏损。</translation>
</message>
<message>
  <source>What do the firms save together?</source>
  <translation>共同配送能省多少？</translation>
</message>
<message>
  <source>Joint delivery</source>
  <translation>共同配送</translation>
</message>
<message>
  <source>Plans for each express firm alone and for every group of them, and splits the joint cost.</source>
  <translation>分别为各快递企业单独配送和各种组合做方案，并分摊共同配送的成本。</translation>
</message>
<message>
  <source>This study needs the freight of at least two express firms. Give the villages a column for each firm, or a row for each firm, and plan again.</source>
  <translation>此分析需要至少两家快递企业的货量。请在村表中为每家企业各设一列或各填一行，再重新规划。</translation>
</message>
<message>
  <source>There are {count} firms, and this study takes at most {most}. Count the smallest ones as one firm.</source>
  <translation>现有 {count} 家企业，此分析最多可算 {most} 家。请把最小的几家合为一家。</translation>
</message>
<message>
  <source>The villages have no freight, so there is nothing to share.</source>
  <translation>各村均无货量，无从分摊。</translation>
</message>
<message>
  <source>{firm} alone</source>
  <translation>{firm}单独配送</translation>
</message>
<message>
  <source>All firms together</source>
  <translation>全部企业共同配送</translation>
</message>
<message>
  <source>This case has no plan.</source>
  <translation>此情形没有方案。</translation>
</message>
<message>
  <source>Only the cost of this group was kept. Open a single firm, or all firms together.</source>
  <translation>这一组合只保留了成本。请打开单家企业或全部企业共同配送的方案。</translation>
</message>
<message>
  <source>No plan was found for all firms together.</source>
  <translation>未找到全部企业共同配送的方案。</translation>
</message>
<message>
  <source>Together the {count} firms cost ¥{yearly} a year.</source>
  <translation>{count} 家企业共同配送，全年成本 {yearly} 万元。</translation>
</message>
<message>
  <source>Together the {count} firms cost ¥{yearly} a year. The saving is not known, since a firm has no plan of its own.</source>
  <translation>{count} 家企业共同配送，全年成本 {yearly} 万元。因有企业没有单独配送的方案，节约额无法计算。</translation>
</message>
<message>
  <source>Together the {count} firms cost ¥{yearly} a year, and apart ¥{yearly_apart}: no saving was found that is large enough to trust.</source>
  <translation>{count} 家企业共同配送，全年成本 {yearly} 万元，各自配送合计 {yearly_apart} 万元，未发现明显的节约。</translation>
</message>
<message>
  <source>Together the {count} firms cost ¥{yearly} a year instead of ¥{yearly_apart}, and save ¥{yearly_saving}, or {pct} %.</source>
  <translation>{count} 家企业共同配送，全年成本 {yearly} 万元，比各自配送的 {yearly_apart} 万元节约 {yearly_saving} 万元，即 {pct}%。</translation>
</message>
<message>
  <source>“Alone” is a firm's own cheapest network with the same service, not what it spends today. The cost that a firm adds is the mean over every order of joining, known as the Shapley value.</source>
  <translation>“单独配送”指企业按同样的服务标准自建的最低成本网络，并非其现状支出。新增成本是一家企业在各种加入顺序下平均增加的成本，即夏普利值。</translation>
</message>
<message>
  <source>Each cost or share may miss by {pct} %, so a gap within that is not trusted.</source>
  <translation>各项成本和分摊额均可能有 {pct}% 的误差，误差范围内的差额不足为据。</translation>
</message>
<message>
  <source>The costs of {count} of the {groups} groups are rough, and may be too high. The split by added cost rests on them. A longer “Search time” helps.</source>
  <translation>{groups} 种组合中有 {count} 种的成本为粗算，可能偏高；按新增成本分摊也以此为据。加长“搜索时间”可改善。</translation>
</message>
<message>
  <source>{names} alone costs more than all firms together, whose routes do not suit less freight.</source>
  <translation>{names}单独配送比全部企业共同配送还贵，因为共同配送的线路不适合较少的货量。</translation>
</message>
<message>
  <source>Pays by freight, ¥ a year</source>
  <translation>按货量分摊（万元/年）</translation>
</message>
<message>
  <source>Pays by added cost, ¥ a year</source>
  <translation>按新增成本分摊（万元/年）</translation>
</message>
<message>
  <source>Firms</source>
  <translation>企业</translation>
</message>
<message>
  <source>Freight, %</source>
  <translation>货量占比（%）</translation>
</message>
<message>
  <source>Own network, ¥ a year</source>
  <translation>自行配送成本（万元/年）</translation>
</message>
<message>
  <source>Spends today, ¥ a year</source>
  <translation>现状支出（万元/年）</translation>
</message>
<message>
  <source>search longer</source>
  <translation>需加长搜索时间</translation>
</message>
<message>
  <source>short search; may cost less</source>
  <translation>搜索较短，成本可能偏高</translation>
</message>
<message>
  <source>Figures by the parcel or the tonne count pickups too.</source>
  <translation>每件、每吨的金额均把揽收量计算在内。</translation>
</message>
<message>
  <source>No shares yet: run the study for longer.</source>
  <translation>暂无分摊结果，请加长搜索时间后重新分析。</translation>
</message>
<message>
  <source>Alone</source>
  <translation>单独配送</translation>
</message>
<message>
  <source>Share by freight</source>
  <translation>按货量分摊</translation>
</message>
<message>
  <source>Share by added cost</source>
  <translation>按新增成本分摊</translation>
</message>
<message>
  <source>The firms were searched too briefly, alone or in groups, to tell the saving or who pays what. Run the study again to its end, with a longer “Search time”.</source>
  <translation>各企业单独或组合配送的搜索时间太短，还不能得出节约额和分摊结果。请加长“搜索时间”重新分析，并等它运行完毕。</translation>
</message>
<message>
  <source>By freight, ¥ a parcel</source>
  <translation>按货量分摊（元/件）</translation>
</message>
<message>
  <source>By added cost, ¥ a parcel</source>
  <translation>按新增成本分摊（元/件）</translation>
</message>
<message>
  <source>By freight, ¥ a tonne</source>
  <translation>按货量分摊（元/吨）</translation>
</message>
<message>
  <source>By added cost, ¥ a tonne</source>
  <translation>按新增成本分摊（元/吨）</translation>
</message>
<message>
  <source>{firm} ¥{yearly}</source>
  <translation>{firm} {yearly} 万元</translation>
</message>
<message>
  <source>Split by the cost that each firm adds, they pay a year: {shares}.</source>
  <translation>按各企业加入后新增的成本分摊，每年分别承担：{shares}。</translation>
</message>
<message>
  <source>Neither split suits everyone: better off alone are {by_freight} if the cost is split by freight, and {by_shapley} if by added cost.</source>
  <translation>两种分摊办法都不能让各方满意：按货量分摊，{by_freight}自行配送更划算；按新增成本分摊，{by_shapley}自行配送更划算。</translation>
</message>
<message>
  <source>{split}, {names} would be better off alone. Under the other split, no gain is large enough to trust.</source>
  <translation>{split}，{names}自行配送更划算；按另一种方式分摊，差额太小，不足为据。</translation>
</message>
<message>
  <source>Split by freight</source>
  <translation>按货量分摊时</translation>
</message>
<message>
  <source>Split by added cost</source>
  <translation>按新增成本分摊时</translation>
</message>
<message>
  <source>Split that way, no firm or group was found better off alone; split by freight, {names} would be.</source>
  <translation>这样分摊，未发现退出更划算的企业或组合；按货量分摊，则{names}自行配送更划算。</translation>
</message>
<message>
  <source>Split by freight, no firm or group was found better off alone; split by added cost, {names} would be.</source>
  <translation>按货量分摊，未发现退出更划算的企业或组合；按新增成本分摊，则{names}自行配送更划算。</translation>
</message>
<message>
  <source>Under either split, no firm or group was found to gain enough by leaving for the gain to be trusted.</source>
  <translation>无论按哪种方式分摊，均未发现哪家企业或企业组合退出后明显更划算。</translation>
</message>
<message>
  <source>No single firm is better off alone; some groups were searched too briefly to say that of them.</source>
  <translation>任何一家企业单独退出都不划算；部分企业组合的搜索较短，尚不能下结论。</translation>
</message>
<message>
  <source>No firm or group is better off alone, whether the cost is split that way or by freight.</source>
  <translation>无论这样分摊还是按货量分摊，任何企业或组合退出都不划算。</translation>
</message>
<message>
  <source>{split}, {names} would gain ¥{yearly} a year by leaving, too little to trust.</source>
  <translation>{split}，{names}退出每年可省 {yearly} 万元，差额太小，不足为据。</translation>
</message>
<message>
  <source>{split}, {names} would gain ¥{yearly} a year by leaving.</source>
  <translation>{split}，{names}退出每年可省 {yearly} 万元。</translation>
</message>
<message>
  <source>Under either split, these firms would pay more than they spend today: {names}.</source>
  <translation>无论怎样分摊，这些企业的支出都将高于现状：{names}。</translation>
</message>
<message>
  <source>Will it hold at a peak?</source>
  <translation>高峰期能否应对？</translation>
</message>
<message>
  <source>The peak season</source>
  <translation>高峰期承载能力</translation>
</message>
<message>
  <source>Finds how much more demand this plan's stations and vehicles can take, and what a peak would need.</source>
  <translation>测算本方案的配送站和车辆还能承担多少需求，以及高峰期需要补充什么。</translation>
</message>
<message>
  <source>The multiple of today's demand for which vehicles are to be hired.</source>
  <translation>按当前需求的多少倍测算租车数量。</translation>
</message>
<message>
  <source>Peak demand</source>
  <translation>高峰需求</translation>
</message>
<message>
  <source>Lines and carriers serve every village of this plan, so it has no vans to study.</source>
  <translation>本方案的所有村都由客货邮线路或委托代运服务，没有可研究的配送车。</translation>
</message>
<message>
  <source>vans</source>
  <translation>配送车</translation>
</message>
<message>
  <source>trucks</source>
  <translation>干线车</translation>
</message>
<message>
  <source>station capacity</source>
  <translation>配送站处理能力</translation>
</message>
<message>
  <source>First to run out: {things}.</source>
  <translation>最先出现缺口的是{things}。</translation>
</message>
<message>
  <source>At {multiple} times, nothing must be hired.</source>
  <translation>需求达到 {multiple} 倍时无需租车。</translation>
</message>
<message>
  <source>At {multiple} times, hiring vehicles is not enough.</source>
  <translation>需求达到 {multiple} 倍时，仅靠租车无法满足。</translation>
</message>
<message>
  <source>To hire at {multiple} times: vans {vans}, trucks {trucks}.</source>
  <translation>需求达到 {multiple} 倍时，需租用配送车 {vans} 辆、干线车 {trucks} 辆。</translation>
</message>
<message>
  <source>The stations then need room for {kg} kg more.</source>
  <translation>届时配送站处理能力还需增加 {kg} 公斤。</translation>
</message>
<message>
  <source>Vehicles may move between stations, and hired ones are priced like the county's own. The limit is that of the best plan found, in steps of a tenth.</source>
  <translation>车辆可在配送站之间调配，租用车辆按自有车辆的价格计算。承载上限按 0.1 倍逐档试算。</translation>
</message>
<message>
  <source>Own vehicles</source>
  <translation>自有车辆</translation>
</message>
<message>
  <source>Vans to hire</source>
  <translation>需租配送车</translation>
</message>
<message>
  <source>Trucks to hire</source>
  <translation>需租干线车</translation>
</message>
<message>
  <source>These routes have no room to spare. With new ones, the same stations and vehicles cope up to {copes} times today's demand.</source>
  <translation>本方案的线路已基本满载；重新安排线路后，原有配送站和车辆最多可承担目前需求的 {copes} 倍。</translation>
</message>
<message>
  <source>These routes hold up to {same} times today's demand. With new routes, the same stations and vehicles cope up to {copes} times.</source>
  <translation>本方案的线路可承担目前需求的 {same} 倍；重新安排线路后，原有配送站和车辆最多可承担 {copes} 倍。</translation>
</message>
<message>
  <source>These stations and vehicles cope up to {copes} times today's demand.</source>
  <translation>本方案的配送站和车辆最多可承担目前需求的 {copes} 倍。</translation>
</message>
<message>
  <source>These stations and vehicles cope with today's demand, but not with a tenth more.</source>
  <translation>本方案的配送站和车辆可满足目前的需求，但需求增加一成即无法承担。</translation>
</message>
<message>
  <source>No plan that keeps every rule was found.</source>
  <translation>未找到满足全部规则的方案。</translation>
</message>
<message>
  <source>How much safety?</source>
  <translation>保障度取多少？</translation>
</message>
<message>
  <source>Safety against cost</source>
  <translation>保障度比选</translation>
</message>
<message>
  <source>Plans again for each safety from 50 to 100 %, and sets cost against the risk of overflow.</source>
  <translation>对 50% 至 100% 的各档保障度重新规划，比较成本与运力不足的风险。</translation>
</message>
<message>
  <source>Safety, %</source>
  <translation>保障度（%）</translation>
</message>
<message>
  <source>safety {value} %</source>
  <translation>保障度 {value}%</translation>
</message>
<message>
  <source>There is no plan with a safety of {value} %.</source>
  <translation>保障度为 {value}% 时没有可行方案。</translation>
</message>
<message>
  <source>This plan, at {own} %, costs ¥{cost} a day (chance of an overflow: {often}).</source>
  <translation>本方案保障度为 {own}%，每日成本 {cost} 元，装不下的概率{often}。</translation>
</message>
<message>
  <source>At every safety that has a plan, the chance of an overflow is over 5 % a day.</source>
  <translation>各档保障度下，每日出现配送车装不下的概率均高于 5%。</translation>
</message>
<message>
  <source>Of the plans whose chance of an overflow is at most 5 % a day, the cheapest has {best} % safety: ¥{cost} a day (chance of an overflow: {often}).</source>
  <translation>在装不下的概率不超过 5% 的方案中，保障度取 {best}% 时成本最低，为每日 {cost} 元，装不下的概率{often}。</translation>
</message>
<message>
  <source>Which assumption matters most?</source>
  <translation>哪项假设影响最大？</translation>
</message>
<message>
  <source>What the figures depend on</source>
  <translation>敏感性分析</translation>
</message>
<message>
  <source>Lowers and raises demand, costs, times and income, one at a time, and plans again. It shows how far each moves the deficit, and whether the stations stay the right ones.</source>
  <translation>逐项调低、调高货量、成本、用时和收入，并重新规划，看各项对资金缺口的影响有多大，以及所选站点是否仍然合适。</translation>
</message>
<message>
  <source>By how much each assumption is lowered and raised.</source>
  <translation>每项假设调低和调高的幅度。</translation>
</message>
<message>
  <source>Change each by</source>
  <translation>各项变动幅度</translation>
</message>
<message>
  <source>the cheapest plan</source>
  <translation>成本最低的方案</translation>
</message>
<message>
  <source>{factor} {change} %</source>
  <translation>{factor} {change}%</translation>
</message>
<message>
  <source>No plan was found for {cases}.</source>
  <translation>以下情形未找到方案：{cases}。</translation>
</message>
<message>
  <source>No plan that keeps the same stations was found for {cases}.</source>
  <translation>在{cases} 的情形下，未找到沿用原有站点的方案。</translation>
</message>
<message>
  <source>The choice of stations holds in every case: no others would save enough to tell.</source>
  <translation>各种情形下所选站点都仍然合适：改用其他站点没有明显节省。</translation>
</message>
<message>
  <source>No other stations were clearly cheaper in any case, but the searches were too short to be sure.</source>
  <translation>各种情形下都未发现明显更省钱的其他站点，但搜索时间太短，尚不能确定。</translation>
</message>
<message>
  <source>Other stations would be cheaper in some cases, by up to ¥{yearly} a year ({case}).</source>
  <translation>部分情形下改用其他站点更省钱，每年最多可省 {yearly} 万元（{case}）。</translation>
</message>
<message>
  <source>No income was entered, so the study shows the cost in place of the deficit.</source>
  <translation>未填写收入，因此本分析列出的是成本，而非资金缺口。</translation>
</message>
<message>
  <source>{name} in {count}</source>
  <translation>{name} {count} 次</translation>
</message>
<message>
  <source>Of the {count} plans, each station is open in so many: {stations}.</source>
  <translation>各站在 {count} 个方案中的启用次数：{stations}。</translation>
</message>
<message>
  <source>Deficit a year</source>
  <translation>全年资金缺口</translation>
</message>
<message>
  <source>Change a year</source>
  <translation>全年增减</translation>
</message>
<message>
  <source>Extra a year for the same stations</source>
  <translation>沿用原站点每年多花</translation>
</message>
<message>
  <source>Case</source>
  <translation>情形</translation>
</message>
<message>
  <source>{change} %</source>
  <translation>{change}%</translation>
</message>
<message>
  <source>Too small to trust</source>
  <translation>差异过小，不足为据</translation>
</message>
<message>
  <source>Change in the cost, ¥ a year</source>
  <translation>全年成本增减（万元）</translation>
</message>
<message>
  <source>Change in the deficit, ¥ a year</source>
  <translation>全年资金缺口增减（万元）</translation>
</message>
<message>
  <source>demand</source>
  <translation>货量</translation>
</message>
<message>
  <source>vehicles and drivers</source>
  <translation>车辆和司机费用</translation>
</message>
<message>
  <source>cost by the km</source>
  <translation>每公里费用</translation>
</message>
<message>
  <source>cost of stations</source>
  <translation>站点费用</translation>
</message>
<message>
  <source>driving and stop times</source>
  <translation>行驶和停靠用时</translation>
</message>
<message>
  <source>income by the kg</source>
  <translation>收入单价</translation>
</message>
<message>
  <source>the cost of ¥{yearly} a year</source>
  <translation>每年 {yearly} 万元的成本</translation>
</message>
<message>
  <source>the profit of ¥{yearly} a year before subsidy</source>
  <translation>每年 {yearly} 万元的补贴前利润</translation>
</message>
<message>
  <source>the deficit of ¥{yearly} a year</source>
  <translation>每年 {yearly} 万元的资金缺口</translation>
</message>
<message>
  <source>No change of {pct} % moves {figure} by enough to tell.</source>
  <translation>任何一项变动 {pct}%，对{figure}都没有明显影响。</translation>
</message>
<message>
  <source>What matters most, about equally, is {factors}: {pct} % more or less of one moves {figure} by up to ¥{yearly}.</source>
  <translation>影响最大的是{factors}，程度相当：其中一项增减 {pct}%，{figure}最多变动 {yearly} 万元。</translation>
</message>
<message>
  <source>What matters most is {factors}: {pct} % more or less moves {figure} by up to ¥{yearly}.</source>
  <translation>影响最大的是{factors}：增减 {pct}%，{figure}最多变动 {yearly} 万元。</translation>
</message>
<message>
  <source>How often?</source>
  <translation>每周配送几次？</translation>
</message>
<message>
  <source>How often vans call</source>
  <translation>配送频次比选</translation>
</message>
<message>
  <source>Plans the week for each service, from daily to twice a week, and sets cost against the wait.</source>
  <translation>从每天配送到每周两次逐一排班，比较成本和快件等待时间。</translation>
</message>
<message>
  <source>{value} visits a week</source>
  <translation>每周 {value} 次</translation>
</message>
<message>
  <source>There is no plan with {value} visits a week.</source>
  <translation>每周配送 {value} 次时没有可行方案。</translation>
</message>
<message>
  <source>On which vans may drive. Automatic is the plan's own week, or six days.</source>
  <translation>配送车可以运行的天数。“自动”取本方案的每周工作天数，未设置则取 6 天。</translation>
</message>
<message>
  <source>Villages that this plan's week must visit daily stay so. Otherwise all get the same service.</source>
  <translation>本方案中须每天配送的村保持不变。不勾选则所有村的配送次数相同。</translation>
</message>
<message>
  <source>Keep the daily villages daily</source>
  <translation>每天配送的村保持不变</translation>
</message>
<message>
  <source>The {count} villages with market days keep them in every case.</source>
  <translation>有赶集日的 {count} 个村在各情形下均保持其赶集日。</translation>
</message>
<message>
  <source>The market days of {count} villages are left out, since this week has other days.</source>
  <translation>由于本研究的每周天数不同，{count} 个村的赶集日未予考虑。</translation>
</message>
<message>
  <source>With {visits} visits a week it costs ¥{cost} a day.</source>
  <translation>每周配送 {visits} 次，日均成本 {cost} 元。</translation>
</message>
<message>
  <source>Fewer visits save less than 1 %.</source>
  <translation>减少配送次数，成本降幅不足 1%。</translation>
</message>
<message>
  <source>With {visits} it costs ¥{cost}, or {pct} % less, and a parcel waits {wait} days longer on average.</source>
  <translation>每周配送 {visits} 次，日均成本 {cost} 元，降低 {pct}%，快件平均多等 {wait} 天。</translation>
</message>
<message>
  <source>The subsidy needed falls from ¥{old} to ¥{new} a day.</source>
  <translation>每日所需补贴由 {old} 元降至 {new} 元。</translation>
</message>
<message>
  <source>The wait is how much longer a parcel lies at the station or in the village than with a daily van. Demand is taken not to fall with the service.</source>
  <translation>多等天数是与每天配送相比，快件在配送站或村里多停留的时间。假定需求不因配送次数减少而下降。</translation>
</message>
<message>
  <source>Visits a week (mean wait in days)</source>
  <translation>每周配送次数（平均多等天数）</translation>
</message>
<message>
  <source>Why this site, and not that one?</source>
  <translation>为什么选这里，不选那里？</translation>
</message>
<message>
  <source>What each site is worth</source>
  <translation>站址比选</translation>
</message>
<message>
  <source>Plans again without each open station, and with each candidate that stays closed, and shows how much more that costs.</source>
  <translation>逐个去掉已启用的站、逐个启用未入选的候选站，重新规划，看各要多花多少钱。</translation>
</message>
<message>
  <source>without {name}</source>
  <translation>不用{name}</translation>
</message>
<message>
  <source>with {name}</source>
  <translation>启用{name}</translation>
</message>
<message>
  <source>Every station is required or excluded, so there is no candidate site to weigh.</source>
  <translation>所有站点都已设为必选或排除，没有可供比选的候选站。</translation>
</message>
<message>
  <source>Sites without a figure yet: {count}.</source>
  <translation>另有 {count} 个站址尚无结果。</translation>
</message>
<message>
  <source>Less promising candidates that were not studied: {count}.</source>
  <translation>另有 {count} 个希望较小的候选站未作分析。</translation>
</message>
<message>
  <source>Extra a day</source>
  <translation>每日多花</translation>
</message>
<message>
  <source>Extra a year</source>
  <translation>每年多花</translation>
</message>
<message>
  <source>More, ¥ a year</source>
  <translation>每年多花（万元）</translation>
</message>
<message>
  <source>Also opens</source>
  <translation>同时启用</translation>
</message>
<message>
  <source>Also closes</source>
  <translation>同时关闭</translation>
</message>
<message>
  <source>Each case is set against the cheapest plan found.</source>
  <translation>各情形均与已找到的成本最低的方案相比。</translation>
</message>
<message>
  <source>Required</source>
  <translation>必选</translation>
</message>
<message>
  <source>Open: cost of closing it</source>
  <translation>已启用：不用它多花</translation>
</message>
<message>
  <source>Closed: cost of using it</source>
  <translation>未启用：用它多花</translation>
</message>
<message>
  <source>Grey: too close to call</source>
  <translation>灰色：难分高下</translation>
</message>
<message>
  <source>too close to call</source>
  <translation>难分高下</translation>
</message>
<message>
  <source>Doing without {names} would cost under ¥{yearly} a year more, which is too close to call.</source>
  <translation>不用{names}，每年多花不足 {yearly} 万元，难分高下。</translation>
</message>
<message>
  <source>No plan was found that does without {names}.</source>
  <translation>不用{names}，就找不到可行方案。</translation>
</message>
<message>
  <source>Doing without {name} would cost ¥{yearly} a year more.</source>
  <translation>不用{name}，每年要多花 {yearly} 万元。</translation>
</message>
<message>
  <source>Doing without {name} would cost ¥{yearly} a year more, while doing without {names} is too close to call.</source>
  <translation>不用{name}，每年要多花 {yearly} 万元；而{names}用与不用，难分高下。</translation>
</message>
<message>
  <source>Doing without {name} would cost ¥{yearly} a year more, and without any other open candidate at least ¥{yearly_least} more.</source>
  <translation>不用{name}，每年要多花 {yearly} 万元；不用其他任一入选的候选站，至少多花 {yearly_least} 万元。</translation>
</message>
<message>
  <source>Of the closed sites, using {names} would cost under ¥{yearly} a year more, which is too close to call.</source>
  <translation>未入选的站址中，启用{names}，每年多花不足 {yearly} 万元，难分高下。</translation>
</message>
<message>
  <source>No plan was found that uses any of the closed sites.</source>
  <translation>未找到启用任何一个落选站址的方案。</translation>
</message>
<message>
  <source>Of the closed sites {name} comes nearest, and using it would cost ¥{yearly} a year more.</source>
  <translation>未入选的站址中{name}最接近，启用它每年要多花 {yearly} 万元。</translation>
</message>
<message>
  <source>{name} by ¥{yearly}</source>
  <translation>{name}多花 {yearly} 万元</translation>
</message>
<message>
  <source>Clearly dearer a year: {names}.</source>
  <translation>以下站址每年成本明显更高：{names}。</translation>
</message>
<message>
  <source>any one of {names}</source>
  <translation>{names}中的任意一个</translation>
</message>
<message>
  <source>How many stations?</source>
  <translation>设几个配送站？</translation>
</message>
<message>
  <source>The number of stations</source>
  <translation>配送站数量比选</translation>
</message>
<message>
  <source>Finds the cheapest plan with 1, 2, 3 … stations open.</source>
  <translation>分别求出启用 1、2、3……个配送站时成本最低的方案。</translation>
</message>
<message>
  <source>{value} stations</source>
  <translation>{value} 个站</translation>
</message>
<message>
  <source>There is no plan with the number of stations at {value}.</source>
  <translation>设 {value} 个配送站时没有可行方案。</translation>
</message>
<message>
  <source>The largest number of stations to plan with.</source>
  <translation>最多按多少个配送站规划。</translation>
</message>
<message>
  <source>Up to stations</source>
  <translation>最多站数</translation>
</message>
<message>
  <source>In this study a centre's own yard counts as a station.</source>
  <translation>本项分析中，县级中心自有场地也计为一个配送站。</translation>
</message>
<message>
  <source>With {count} there is no plan.</source>
  <translation>设 {count} 个则没有可行方案。</translation>
</message>
<message>
  <source>With {count}, of which {idle} idle, it is ¥{more} more.</source>
  <translation>设 {count} 个（其中 {idle} 个闲置）则每日增加 {more} 元。</translation>
</message>
<message>
  <source>With {count} it is ¥{more} more.</source>
  <translation>设 {count} 个则每日增加 {more} 元。</translation>
</message>
<message>
  <source>Idle among them: {names}.</source>
  <translation>其中闲置的有：{names}。</translation>
</message>
<message>
  <source>Of the numbers tried, the cheapest is {count}, at ¥{cost} a day.</source>
  <translation>经比选，设 {count} 个配送站成本最低，为每日 {cost} 元。</translation>
</message>
<message>
  <source>An idle station serves no village, and only adds its rent.</source>
  <translation>闲置的配送站不承担配送任务，只增加租金。</translation>
</message>
<message>
  <source>Open stations (of which idle)</source>
  <translation>启用的配送站（括号内为闲置数）</translation>
</message>
<message>
  <source>How much subsidy?</source>
  <translation>需要多少补贴？</translation>
</message>
<message>
  <source>The subsidy</source>
  <translation>补贴测算</translation>
</message>
<message>
  <source>Shows profit over both subsidy rates, and the least subsidy that breaks even or earns a margin.</source>
  <translation>显示利润随两段补贴标准的变化，以及保本或达到目标利润率所需的最低补贴。</translation>
</message>
<message>
  <source>Profit as a share of cost. At 0 the operator just breaks even.</source>
  <translation>利润占成本的比例。为 0 时运营方恰好保本。</translation>
</message>
<message>
  <source>On which the operator drives. If it is not given, they are the plan's own.</source>
  <translation>运营方每年运营的天数。未填写时采用方案的全年运营天数。</translation>
</message>
<message>
  <source>Target margin</source>
  <translation>目标利润率</translation>
</message>
<message>
  <source>Days a year</source>
  <translation>每年天数</translation>
</message>
<message>
  <source>No subsidy is needed: without one the profit is ¥{profit} a day.</source>
  <translation>无需补贴：不补贴时每日利润为 {profit} 元。</translation>
</message>
<message>
  <source>Breaking even needs a subsidy of ¥{needed} a day.</source>
  <translation>实现保本需每日补贴 {needed} 元。</translation>
</message>
<message>
  <source>earn a margin of {pct} %</source>
  <translation>达到 {pct}% 的成本利润率</translation>
</message>
<message>
  <source>break even</source>
  <translation>实现保本</translation>
</message>
<message>
  <source>To {goal} the operator needs {rate} on all freight; that costs the government ¥{day} a day and ¥{yearly} in a year of {days} days.</source>
  <translation>运营方要{goal}，需对全部货量按{rate}补贴，财政每日支出 {day} 元，全年（{days} 天）支出 {yearly} 万元。</translation>
</message>
<message>
  <source>No subsidy</source>
  <translation>不补贴</translation>
</message>
<message>
  <source>The rates that are set</source>
  <translation>设定的补贴标准</translation>
</message>
<message>
  <source>Subsidy a parcel</source>
  <translation>每件补贴</translation>
</message>
<message>
  <source>Subsidy a tonne</source>
  <translation>每吨补贴</translation>
</message>
<message>
  <source>Subsidy a year</source>
  <translation>全年补贴</translation>
</message>
<message>
  <source>Profit a day</source>
  <translation>每日利润</translation>
</message>
<message>
  <source>Subsidy, ¥ a year</source>
  <translation>全年补贴（万元）</translation>
</message>
<message>
  <source>Money is in ¥.</source>
  <translation>未注明的金额单位为元。</translation>
</message>
<message>
  <source>Profit, ¥ a day</source>
  <translation>利润（元/天）</translation>
</message>
<message>
  <source>Subsidy for all freight, set under Trucks, {unit}</source>
  <translation>全部货量补贴：干线车一栏（{unit}）</translation>
</message>
<message>
  <source>Set under Vans, {unit}</source>
  <translation>配送车一栏（{unit}）</translation>
</message>
<message>
  <source>What to build, and when does it pay?</source>
  <translation>建什么，何时收回投资？</translation>
</message>
<message>
  <source>Investment and payback</source>
  <translation>分年投资与回收</translation>
</message>
<message>
  <source>Plans each of the coming years, and shows what must be built and bought, and the cash by year.</source>
  <translation>为今后每一年编制方案，列出各年需建设、购置的内容和现金流。</translation>
</message>
<message>
  <source>How many years to plan. The first has today's demand.</source>
  <translation>共规划多少年。第 1 年按当前货量计。</translation>
</message>
<message>
  <source>By how much deliveries and pickups grow each year. It may be negative.</source>
  <translation>配送量和揽收量每年增长多少。可以为负数。</translation>
</message>
<message>
  <source>The per cent of the subsidy rates that is paid in each year, as in 100, 67, 33, 0. The last holds on.</source>
  <translation>各年按补贴标准的百分之几发放，如 100, 67, 33, 0。此后各年沿用最后一个数。</translation>
</message>
<message>
  <source>The per cent of each investment that the public pays, and any cap on each, as in station=50,300000; vehicle=30. The county centre is cdc. Replacements get none.</source>
  <translation>财政承担每项投资的百分比，以及每项的上限（可不填），如 station=50,300000; vehicle=30。station 为配送站，vehicle 为车辆，cdc 为县级中心。到期更新不予补助。</translation>
</message>
<message>
  <source>Years</source>
  <translation>计算期（年）</translation>
</message>
<message>
  <source>Year {number}, with {multiple} times today's demand, has no plan.</source>
  <translation>第 {number} 年（货量为当前的 {multiple} 倍）没有可行方案。</translation>
</message>
<message>
  <source>Villages that change station</source>
  <translation>改换配送站的村</translation>
</message>
<message>
  <source>In this table money is in ¥, for the whole of each year.</source>
  <translation>本表金额单位为元，均为全年数。</translation>
</message>
<message>
  <source>Money is in ¥. Outlay and grants fall at the start of a year, and its flow at the end.</source>
  <translation>金额单位为万元。投资和补助计在年初，经营净现金流计在年末。</translation>
</message>
<message>
  <source>{count} villages cannot be served. One of them: {reason}</source>
  <translation>有 {count} 个村无法服务。其中之一：{reason}</translation>
</message>
<message>
  <source>The study was stopped before it found one.</source>
  <translation>分析在找到方案前已停止。</translation>
</message>
<message>
  <source>none yet</source>
  <translation>尚无结果</translation>
</message>
<message>
  <source>no plan</source>
  <translation>无方案</translation>
</message>
<message>
  <source>The search had not settled, so a difference of less than ¥{yearly} a year ({pct} % of the cost) is too small to trust. A longer “Search time” narrows that.</source>
  <translation>搜索尚未稳定，每年不足 {yearly} 万元（成本的 {pct}%）的差异不足为据。加长“搜索时间”可缩小这一范围。</translation>
</message>
<message>
  <source>A difference of less than ¥{yearly} a year ({pct} % of the cost) is too small to trust: another search could reverse it.</source>
  <translation>每年不足 {yearly} 万元（成本的 {pct}%）的差异不足为据：再搜索一次，高低就可能颠倒。</translation>
</message>
<message>
  <source>These figures start from a plan that the study found, with other stations, at about the same cost.</source>
  <translation>以下数字以分析中找到的方案为起点，其配送站不同，成本基本相同。</translation>
</message>
<message>
  <source>These figures start from a plan that the study found, with other stations, for ¥{yearly} a year less.</source>
  <translation>以上数字以本分析新找到的方案为基准：站点不同，每年少花 {yearly} 万元。</translation>
</message>
<message>
  <source>These figures start from a plan that the study found, with the same stations, for ¥{yearly} a year less.</source>
  <translation>以上数字以本分析新找到的方案为基准：站点相同，每年少花 {yearly} 万元。</translation>
</message>
<message>
  <source>These figures start from a plan that the study found, and so differ a little from the plan's own.</source>
  <translation>以上数字以本分析新找到的方案为基准，故与本方案略有出入。</translation>
</message>
<message>
  <source>The plan breaks these rules, so it cannot be studied:</source>
  <translation>方案违反以下规则，无法分析：</translation>
</message>
<message>
  <source>The study was stopped.</source>
  <translation>分析已停止。</translation>
</message>
<message>
  <source>{label}, with capital charges</source>
  <translation>{label}（含投资分摊）</translation>
</message>
<message>
  <source>Overhead, sorting and any county centre's building</source>
  <translation>县级中心建设、管理及分拣费用</translation>
</message>
<message>
  <source>Mean wait, days</source>
  <translation>平均多等天数</translation>
</message>
<message>
  <source>Subsidy needed</source>
  <translation>所需补贴</translation>
</message>
<message>
  <source>Station capacity lacking, kg</source>
  <translation>配送站能力缺口（公斤）</translation>
</message>
<message>
  <source>{name} (idle)</source>
  <translation>{name}（闲置）</translation>
</message>
<message>
  <source>“{term}” must be a whole number.</source>
  <translation>“{term}”必须是整数。</translation>
</message>
<message>
  <source>“{term}”: “{text}” is not a number.</source>
  <translation>“{term}”：“{text}”不是数字。</translation>
</message>
<message>
  <source>“{term}” must be from {least} to {most}.</source>
  <translation>“{term}”必须在 {least} 至 {most} 之间。</translation>
</message>
<message>
  <source>“{term}”: several villages are called {name}. Give the id of one: {ids}.</source>
  <translation>“{term}”：有多个村名为{name}。请填写其中一个的编号：{ids}。</translation>
</message>
<message>
  <source>“{term}”: the plan serves no village called {names}.</source>
  <translation>“{term}”：方案服务的村中没有{names}。</translation>
</message>
<message>
  <source>“{term}” names {asset} twice. Give it once.</source>
  <translation>“{term}”中 {asset} 出现了两次，请只填一次。</translation>
</message>
<message>
  <source>“{term}” cannot read “{text}”. Write cdc, station or vehicle, the per cent and any cap, as in station=50,300000.</source>
  <translation>“{term}”无法识别“{text}”。请写明 cdc、station 或 vehicle、百分比和上限（可不填），如 station=50,300000。</translation>
</message>
<message>
  <source>at most ¥{cap} each</source>
  <translation>每项不超过 {cap} 元</translation>
</message>
<message>
  <source>Another seed makes other random choices, and so shows how far the answer rests on chance.</source>
  <translation>换一个随机种子会作出不同的随机选择，可据此看出结论受偶然因素影响的程度。</translation>
</message>
<message>
  <source>For all the study's cases together.</source>
  <translation>本分析所有情形合计的时间。</translation>
</message>
<message>
  <source>No village can be served from there.</source>
  <translation>该站址无法服务任何村。</translation>
</message>
<message>
  <source>No bus or post line is used, of {count}.</source>
  <translation>{count} 条客货邮线路均未使用。</translation>
</message>
<message>
  <source>Villages on bus and post lines: {villages}, on {count} of {all} lines, with {pct} % of the freight, for ¥{cost} a day.</source>
  <translation>{all} 条客货邮线路中使用 {count} 条，捎带 {villages} 个村，占货量的 {pct}%，每日运费 {cost} 元。</translation>
</message>
<message>
  <source>{kg} of {limit} kg</source>
  <translation>{kg}／{limit} 公斤</translation>
</message>
<message>
  <source>{volume} m³</source>
  <translation>{volume} 立方米</translation>
</message>
<message>
  <source>{volume} of {limit} m³</source>
  <translation>{volume}／{limit} 立方米</translation>
</message>
<message>
  <source>the carriers</source>
  <translation>委托代运</translation>
</message>
<message>
  <source>No limit is set for {takers}, which take {freight} a day, {pct} % of the freight. The cost, and any subsidy needed, hold only if they have that much room.</source>
  <translation>{takers}未设运力上限，却每日承担 {freight}，占货量的 {pct}%。只有确有这些运力，成本和所需补贴才成立。</translation>
</message>
<message>
  <source>Day {number}</source>
  <translation>第 {number} 天</translation>
</message>
<message>
  <source>Mon</source>
  <translation>周一</translation>
</message>
<message>
  <source>Tue</source>
  <translation>周二</translation>
</message>
<message>
  <source>Wed</source>
  <translation>周三</translation>
</message>
<message>
  <source>Thu</source>
  <translation>周四</translation>
</message>
<message>
  <source>Fri</source>
  <translation>周五</translation>
</message>
<message>
  <source>Sat</source>
  <translation>周六</translation>
</message>
<message>
  <source>Sun</source>
  <translation>周日</translation>
</message>
<message>
  <source>{first} to {last}</source>
  <translation>{first}至{last}</translation>
</message>
<message>
  <source>Daily</source>
  <translation>每天</translation>
</message>
<message>
  <source>Stations: {stations}. Trucks: {trucks}. Vans: {vans}.</source>
  <translation>配送站 {stations} 个，干线车 {trucks} 辆，配送车 {vans} 辆。</translation>
</message>
<message>
  <source>Plans on the front: {count}.</source>
  <translation>可供权衡的方案：{count} 个。</translation>
</message>
<message>
  <source>Cost {cost} and profit {profit} a day, subsidy included.</source>
  <translation>每日成本 {cost}，利润 {profit}（含补贴）。</translation>
</message>
<message>
  <source>weight</source>
  <translation>载重</translation>
</message>
<message>
  <source>volume</source>
  <translation>容积</translation>
</message>
<message>
  <source>{pct}% m³</source>
  <translation>容积{pct}%</translation>
</message>
<message>
  <source>{pct}% kg</source>
  <translation>载重{pct}%</translation>
</message>
<message>
  <source>Load space was not checked, because the freight has no density.</source>
  <translation>未填写货物密度，故未校核容积。</translation>
</message>
<message>
  <source>A day's deliveries take {volume} m³.</source>
  <translation>每日配送货物共 {volume} 立方米。</translation>
</message>
<message>
  <source>Volume binds before weight on {loads}.</source>
  <translation>容积先于载重达到上限的有：{loads}。</translation>
</message>
<message>
  <source>Weight binds before volume everywhere.</source>
  <translation>各车辆和线路均为载重先于容积达到上限。</translation>
</message>
<message>
  <source>No load space was given for: {names}.</source>
  <translation>以下未填写容积：{names}。</translation>
</message>
<message>
  <source>Villages without a density, whose freight takes no room: {count}.</source>
  <translation>{count} 个村未填写密度，其货物按不占容积计。</translation>
</message>
<message>
  <source>{count} of {all} van trips</source>
  <translation>配送车 {all} 趟中的 {count} 趟</translation>
</message>
<message>
  <source>{count} of {all} truck trips</source>
  <translation>干线车 {all} 趟中的 {count} 趟</translation>
</message>
<message>
  <source>{count} of {all} bus and post lines</source>
  <translation>客货邮 {all} 条中的 {count} 条</translation>
</message>
<message>
  <source>People served: at least {count}; none were given for {lacking} of {villages} villages.</source>
  <translation>服务人口至少 {count} 人；{villages} 个村中有 {lacking} 个未填写人口。</translation>
</message>
<message>
  <source>People served: {count}.</source>
  <translation>服务人口 {count} 人。</translation>
</message>
<message>
  <source>The vehicles emit {tonnes} t of CO₂ a year.</source>
  <translation>车辆年排放二氧化碳 {tonnes} 吨。</translation>
</message>
<message>
  <source>That is only a part: no rate was given for {types}.</source>
  <translation>这只是一部分：{types}未填写排放系数。</translation>
</message>
<message>
  <source>What lines and carriers emit is not counted.</source>
  <translation>客货邮和代运的排放未计入。</translation>
</message>
<message>
  <source>sorting</source>
  <translation>分拣费用</translation>
</message>
<message>
  <source>capital charges</source>
  <translation>投资分摊</translation>
</message>
<message>
  <source>Building and buying it anew would take ¥{once}, and running it takes ¥{yearly} a year.</source>
  <translation>如全部新建、新购，需投资 {once} 万元；年运行费用 {yearly} 万元。</translation>
</message>
<message>
  <source>Building and buying take ¥{once} once, and running takes ¥{yearly} a year.</source>
  <translation>建设和购车一次性投资 {once} 万元，年运行费用 {yearly} 万元。</translation>
</message>
<message>
  <source>The cost holds both: the investment as capital charges of ¥{yearly} a year, at a discount rate of {pct} %.</source>
  <translation>成本已包含这两项，其中投资按 {pct}% 的折现率分摊，每年 {yearly} 万元。</translation>
</message>
<message>
  <source>Not given, and so left out: {things}.</source>
  <translation>{things}未填写，故未计入。</translation>
</message>
<message>
  <source>buildings</source>
  <translation>建设投资</translation>
</message>
<message>
  <source>building the centres</source>
  <translation>配送中心建设投资</translation>
</message>
<message>
  <source>building the stations</source>
  <translation>配送站建设投资</translation>
</message>
<message>
  <source>buying vehicles</source>
  <translation>购车投资</translation>
</message>
<message>
  <source>buying some vehicles ({types})</source>
  <translation>部分购车投资（{types}）</translation>
</message>
<message>
  <source>management</source>
  <translation>管理费用</translation>
</message>
<message>
  <source>Working</source>
  <translation>正在处理</translation>
</message>
<message>
  <source>Reading the layers</source>
  <translation>正在读取图层</translation>
</message>
<message>
  <source>Starting the solver</source>
  <translation>正在启动求解器</translation>
</message>
<message>
  <source>Compiling the solver for this computer. This happens once and takes up to a minute</source>
  <translation>正在为本机编译求解器，仅首次运行时需要，约一分钟</translation>
</message>
<message>
  <source>Fetching and unpacking the solver packages</source>
  <translation>正在获取并解压求解器软件包</translation>
</message>
<message>
  <source>Measuring the roads</source>
  <translation>正在测算道路距离</translation>
</message>
<message>
  <source>Pricing today's network</source>
  <translation>正在测算现状网络</translation>
</message>
<message>
  <source>Planning each case of the study</source>
  <translation>正在测算各种情形</translation>
</message>
<message>
  <source>Drawing the report</source>
  <translation>正在生成报告</translation>
</message>
<message>
  <source>Choosing stations</source>
  <translation>正在选择配送站</translation>
</message>
<message>
  <source>Routing trucks and vans</source>
  <translation>正在安排车辆线路</translation>
</message>
<message>
  <source>No plan was found. Looking for a change that would give one</source>
  <translation>未找到方案，正在查找可行的调整办法</translation>
</message>
<message>
  <source>Writing the result</source>
  <translation>正在保存结果</translation>
</message>
<message>
  <source>{stage}: best cost so far {cost}</source>
  <translation>{stage}：目前最低成本 {cost}</translation>
</message>
<message>
  <source>¥{rate} a parcel</source>
  <translation>每件 {rate} 元</translation>
</message>
<message>
  <source>¥{rate} a kg</source>
  <translation>每公斤 {rate} 元</translation>
</message>
<message>
  <source>Breaking even needs a subsidy of ¥{needed} a day, or {rate}.</source>
  <translation>实现保本需每日补贴 {needed} 元，折合{rate}。</translation>
</message>
<message>
  <source>{count} parcels a day, of {kg} kg each, cost ¥{cost} a parcel.</source>
  <translation>每天 {count} 件（每件 {kg} 公斤），每件成本 {cost} 元。</translation>
</message>
<message>
  <source>0 %</source>
  <translation>0%</translation>
</message>
<message>
  <source>under 0.1 %</source>
  <translation>低于 0.1%</translation>
</message>
<message>
  <source>over 99 %</source>
  <translation>高于 99%</translation>
</message>
<message>
  <source>about {pct} %</source>
  <translation>约 {pct}%</translation>
</message>
<message>
  <source>No van can overflow, even with the highest pickups.</source>
  <translation>即使揽收量达到上限，配送车也能全部装下。</translation>
</message>
<message>
  <source>No van can overflow.</source>
  <translation>配送车均能装下。</translation>
</message>
<message>
  <source>No van overflowed in {days} simulated days.</source>
  <translation>模拟运行 {days} 天，未出现配送车装不下的情况。</translation>
</message>
<message>
  <source>The chance that a van overflows on a day is {often}. Unloading trips average {km} km and ¥{cost} a day, not counted in the cost.</source>
  <translation>因揽收量波动，每日出现配送车装不下的概率{often}，为此回站卸货日均增加里程 {km} 公里、费用 {cost} 元，未计入成本。</translation>
</message>
<message>
  <source>full stations</source>
  <translation>配送站超出处理能力</translation>
</message>
<message>
  <source>full trucks</source>
  <translation>干线车装不下</translation>
</message>
<message>
  <source>late arrivals</source>
  <translation>迟到</translation>
</message>
<message>
  <source>overtime</source>
  <translation>超时工作</translation>
</message>
<message>
  <source>full bus and post lines</source>
  <translation>客货邮装不下</translation>
</message>
<message>
  <source>Never seen in the simulation: {things}.</source>
  <translation>模拟中未出现{things}的情况。</translation>
</message>
<message>
  <source>Slow days were not simulated, because no travel factor is set.</source>
  <translation>未模拟雨雪、拥堵等造成的行车延误。</translation>
</message>
<message>
  <source>The chance that a station is over its capacity is {often} a day, by about {n} kg.</source>
  <translation>每日出现配送站超出处理能力的概率{often}，每次约超出 {n} 公斤。</translation>
</message>
<message>
  <source>The chance that trucks leave pickups behind is {often} a day, about {n} kg.</source>
  <translation>每日出现干线车装不下揽收件的概率{often}，每次约滞留 {n} 公斤。</translation>
</message>
<message>
  <source>The chance that vans are late is {often} a day, at about {n} of the villages.</source>
  <translation>每日出现配送车迟到的概率{often}，每次约涉及 {n} 个村。</translation>
</message>
<message>
  <source>The chance of overtime is {often} a day, about {n} minutes in all.</source>
  <translation>每日出现驾驶员超时工作的概率{often}，每次合计约 {n} 分钟。</translation>
</message>
<message>
  <source>The chance that lines leave pickups behind is {often} a day, about {n} kg.</source>
  <translation>每日出现客货邮装不下揽收件的概率{often}，每次约滞留 {n} 公斤。</translation>
</message>
<message>
  <source>From {days} simulated days, with 95 % confidence: an overflow on {chance} of days, {km} extra km and ¥{cost} in extra cost a day.</source>
  <translation>运力不足的风险根据 {days} 天的模拟运行得出，95% 置信区间为：装不下的概率 {chance}，每日增加里程 {km} 公里，增加成本 {cost} 元。</translation>
</message>
<message>
  <source>{low} to {high}</source>
  <translation>{low}～{high}</translation>
</message>
<message>
  <source>The search ended after {seconds} s, when more time was unlikely to help.</source>
  <translation>计算用时 {seconds} 秒，方案已趋于稳定。</translation>
</message>
<message>
  <source>INSGA-II ran all its generations in {seconds} s.</source>
  <translation>INSGA-II 已完成全部迭代，用时 {seconds} 秒。</translation>
</message>
<message>
  <source>It took {seconds} s to prove that no plan is cheaper.</source>
  <translation>已证明本方案成本最低，用时 {seconds} 秒。</translation>
</message>
<message>
  <source>The search ended after {seconds} s.</source>
  <translation>计算用时 {seconds} 秒。</translation>
</message>
<message>
  <source>The search was stopped after {seconds} s; this is the best plan it had.</source>
  <translation>计算在 {seconds} 秒时被手动停止，本方案为当时的最优方案。</translation>
</message>
<message>
  <source>The search used its whole budget, in {seconds} s.</source>
  <translation>计算达到设定的上限后结束，用时 {seconds} 秒。</translation>
</message>
<message>
  <source>{rounds} independent rounds of the search ended within {pct} % of each other.</source>
  <translation>{rounds} 轮独立计算的结果相差不超过 {pct}%。</translation>
</message>
<message>
  <source>{count} of {villages} villages are on another route than before.</source>
  <translation>{villages} 个村中有 {count} 个调整了线路。</translation>
</message>
<message>
  <source>New villages: {added}. No longer planned: {dropped}.</source>
  <translation>新增 {added} 个村，减少 {dropped} 个村。</translation>
</message>
<message>
  <source>Slow mode: the solver packages are not installed or do not work here, so the search tried far fewer plans.</source>
  <translation>慢速模式：求解器软件包未安装或无法在本机运行，比选过的方案较少，成本可能偏高。</translation>
</message>
<message>
  <source>The search found no valid plan in time. This one was only put together, and may cost far more than need be.</source>
  <translation>未能在限定时间内完成优化，本方案仅为初步方案，成本可能明显偏高。</translation>
</message>
<message>
  <source>Villages NOT served: {count}. All figures leave out their freight.</source>
  <translation>有 {count} 个村未能覆盖，各项数据均不含这些村的货量。</translation>
</message>
<message>
  <source>{count} × {type}</source>
  <translation>{type} {count} 辆</translation>
</message>
<message>
  <source>By type: {types}.</source>
  <translation>各车型：{types}。</translation>
</message>
<message>
  <source>Trips in {days} days: {trucks} by truck and {vans} by van.</source>
  <translation>{days} 天内共运行干线车 {trucks} 趟、配送车 {vans} 趟。</translation>
</message>
<message>
  <source>Trips a day: {trucks} by truck and {vans} by van.</source>
  <translation>每日趟数：干线车 {trucks} 趟，配送车 {vans} 趟。</translation>
</message>
<message>
  <source>Vans that end their day at their last village, with no way back counted: {count}.</source>
  <translation>{count} 辆配送车在最后一个村收车，不计返程。</translation>
</message>
<message>
  <source>{villages} on {visits}</source>
  <translation>{villages} 个村配送 {visits} 次</translation>
</message>
<message>
  <source>Villages visited: {parts} of the {days} days. Money is for the average day.</source>
  <translation>每 {days} 个运营日中，{parts}。金额均为日均数。</translation>
</message>
<message>
  <source>Villages that are split among several trips: {count}.</source>
  <translation>{count} 个村分多趟配送。</translation>
</message>
<message>
  <source>Villages left to carriers: {count}, for ¥{cost} a day.</source>
  <translation>{count} 个村委托代运，每日代运费 {cost} 元。</translation>
</message>
<message>
  <source>{count} + {yards} yards</source>
  <translation>{count}＋{yards} 处自有场地</translation>
</message>
<message>
  <source>{count} + a yard</source>
  <translation>{count}＋自有场地</translation>
</message>
<message>
  <source>No village has a station. Choose the field that names today's station of each.</source>
  <translation>各村均未注明配送站。请选择注明各村现有配送站的字段。</translation>
</message>
<message>
  <source>Today's route from {start} to {end} cannot be driven, so it has no price.</source>
  <translation>现有线路中，{start}至{end}无路可通，无法计算成本。</translation>
</message>
<message>
  <source>home</source>
  <translation>驻地</translation>
</message>
<message>
  <source>stops</source>
  <translation>停靠点</translation>
</message>
<message>
  <source>days or order</source>
  <translation>出车日或顺序</translation>
</message>
<message>
  <source>takes other roads</source>
  <translation>改走其他道路</translation>
</message>
<message>
  <source>times</source>
  <translation>时间</translation>
</message>
<message>
  <source>names or positions</source>
  <translation>名称或位置</translation>
</message>
<message>
  <source>unchanged</source>
  <translation>不变</translation>
</message>
<message>
  <source>new</source>
  <translation>新增</translation>
</message>
<message>
  <source>no longer needed</source>
  <translation>不再需要</translation>
</message>
<message>
  <source>Change</source>
  <translation>变化</translation>
</message>
<message>
  <source>Based at</source>
  <translation>驻地</translation>
</message>
<message>
  <source>Gains</source>
  <translation>增加</translation>
</message>
<message>
  <source>Loses</source>
  <translation>减少</translation>
</message>
<message>
  <source>First start</source>
  <translation>最早出发</translation>
</message>
<message>
  <source>Last end</source>
  <translation>最晚收车</translation>
</message>
<message>
  <source>km a day before</source>
  <translation>原日均公里</translation>
</message>
<message>
  <source>km a day now</source>
  <translation>现日均公里</translation>
</message>
<message>
  <source>Served by</source>
  <translation>配送方式</translation>
</message>
<message>
  <source>no longer served</source>
  <translation>不再服务</translation>
</message>
<message>
  <source>gone from the list</source>
  <translation>已不在名单中</translation>
</message>
<message>
  <source>served again</source>
  <translation>恢复服务</translation>
</message>
<message>
  <source>station</source>
  <translation>站点</translation>
</message>
<message>
  <source>days</source>
  <translation>配送日</translation>
</message>
<message>
  <source>vehicle</source>
  <translation>车辆</translation>
</message>
<message>
  <source>time</source>
  <translation>时间</translation>
</message>
<message>
  <source>was called {name}</source>
  <translation>原名{name}</translation>
</message>
<message>
  <source>lies {km} km from where it was</source>
  <translation>距原位置 {km} 公里</translation>
</message>
<message>
  <source>{kept} of {villages} villages keep their station, days and van, and {changed} of {vehicles} vehicles need new sheets.</source>
  <translation>{villages} 个村中有 {kept} 个的站点、配送日和配送车不变；{vehicles} 辆车中有 {changed} 辆需换发行车单。</translation>
</message>
<message>
  <source>To be hired beyond the adopted fleet: {names}.</source>
  <translation>原车队之外需增租：{names}。</translation>
</message>
<message>
  <source>The time of arrival changes for {count} of those villages, by up to {minutes} minutes.</source>
  <translation>这些村中有 {count} 个的到达时间有变，最多相差 {minutes} 分钟。</translation>
</message>
<message>
  <source>No longer served: {names}.</source>
  <translation>不再服务：{names}。</translation>
</message>
<message>
  <source>It costs the same as “{name}”.</source>
  <translation>成本与“{name}”相同。</translation>
</message>
<message>
  <source>It costs ¥{gap} a day more than “{name}”.</source>
  <translation>每天比“{name}”多花 {gap} 元。</translation>
</message>
<message>
  <source>It costs ¥{gap} a day less than “{name}”.</source>
  <translation>每天比“{name}”少花 {gap} 元。</translation>
</message>
<message>
  <source>But some villages are no longer served: {count}, with {kg} kg a day and ¥{share} of the old cost.</source>
  <translation>但有 {count} 个村（每天 {kg} 公斤）不再服务，它们原先分摊的成本为 {share} 元。</translation>
</message>
<message>
  <source>Serving the others costs ¥{gap} a day more than it did.</source>
  <translation>服务其余各村每天比原先多花 {gap} 元。</translation>
</message>
<message>
  <source>Serving the others costs ¥{gap} a day less than it did.</source>
  <translation>服务其余各村每天比原先少花 {gap} 元。</translation>
</message>
<message>
  <source>No longer needed: {names}.</source>
  <translation>不再需要：{names}。</translation>
</message>
<message>
  <source>Stations that open: {names}.</source>
  <translation>新启用的站点：{names}。</translation>
</message>
<message>
  <source>Stations that close: {names}.</source>
  <translation>停用的站点：{names}。</translation>
</message>
<message>
  <source>These were taken to be the same places under other names: {names}.</source>
  <translation>以下地点视为同一地点改名：{names}。</translation>
</message>
<message>
  <source>These villages lie elsewhere than they did: {names}.</source>
  <translation>以下各村的位置有变：{names}。</translation>
</message>
<message>
  <source>The freight that is carried changes by {pct} %.</source>
  <translation>承运货量变化 {pct}%。</translation>
</message>
<message>
  <source>That search was short, and a full run may save more.</source>
  <translation>该次搜索时间较短，完整运行可能节省更多。</translation>
</message>
<message>
  <source>No cheaper fresh plan was found.</source>
  <translation>重新规划未找到更省的方案。</translation>
</message>
<message>
  <source>A fresh plan would save ¥{saving} a day ({pct} %), which is too little to trust.</source>
  <translation>重新规划每天可节省 {saving} 元（{pct}%），差额太小，不足为据。</translation>
</message>
<message>
  <source>A fresh plan would save ¥{saving} a day ({pct} %).</source>
  <translation>重新规划每天可节省 {saving} 元（{pct}%）。</translation>
</message>
<message>
  <source>Carrier</source>
  <translation>委托代运</translation>
</message>
<message>
  <source>These stations close, because no truck can reach them any more: {names}.</source>
  <translation>干线车已无法到达以下站点，因此停用：{names}。</translation>
</message>
<message>
  <source>No valid plan was found with the adopted stations alone, so these open: {names}.</source>
  <translation>仅靠原有站点未找到可行方案，因此启用：{names}。</translation>
</message>
<message>
  <source>No valid plan was found with all the adopted stations, so these close: {names}.</source>
  <translation>保留全部原有站点时未找到可行方案，因此停用：{names}。</translation>
</message>
<message>
  <source>No valid plan was found with the vehicles that there are, so it counts on more: {counts}.</source>
  <translation>现有车辆下未找到可行方案，因此按更多车辆计算：{counts}。</translation>
</message>
<message>
  <source>These could not stay on the routes to which they were pinned or moved: {names}.</source>
  <translation>以下各村无法留在原先锁定或移入的线路上：{names}。</translation>
</message>
<message>
  <source>This is a fault in the plugin. Please report it:</source>
  <translation>这是插件自身的故障，请反馈以下内容：</translation>
</message>
<message>
  <source>The data could not be checked.</source>
  <translation>无法检查数据。</translation>
</message>
<message>
  <source>Today</source>
  <translation>现状</translation>
</message>
<message>
  <source>Plan</source>
  <translation>方案</translation>
</message>
<message>
  <source>The road layer “{name}” has left the project, so distances are straight lines.</source>
  <translation>道路图层“{name}”已从工程中移除，因此距离按直线计算。</translation>
</message>
<message>
  <source>The plan before this one followed roads. This one has straight lines.</source>
  <translation>上一个方案沿道路计算，本方案按直线计算。</translation>
</message>
<message>
  <source>The layer “{name}” has left the project, so no bus or post line is used.</source>
  <translation>图层“{name}”已不在工程中，因此未使用客货邮线路。</translation>
</message>
<message>
  <source>Rural Logistics Planner: help</source>
  <translation>农村物流规划：帮助</translation>
</message>
<message>
  <source>‹ Back</source>
  <translation>‹ 返回</translation>
</message>
<message>
  <source>The page before.</source>
  <translation>上一页。</translation>
</message>
<message>
  <source>Contents</source>
  <translation>内容</translation>
</message>
<message>
  <source>All pages of the manual.</source>
  <translation>手册的全部页面（英文）。</translation>
</message>
<message>
  <source>Close</source>
  <translation>关闭</translation>
</message>
<message>
  <source>Close this window.</source>
  <translation>关闭此窗口。</translation>
</message>
<message>
  <source>Layer</source>
  <translation>图层</translation>
</message>
<message>
  <source>Feature</source>
  <translation>要素</translation>
</message>
<message>
  <source>Finding</source>
  <translation>内容</translation>
</message>
<message>
  <source>Choose a finding to read all of it, and to zoom to its place.</source>
  <translation>选中一项可查看全文，并缩放到其位置。</translation>
</message>
<message>
  <source>What was understood</source>
  <translation>识别结果</translation>
</message>
<message>
  <source>This result is of other villages than those on page 1. To plan those, press Run there.</source>
  <translation>此结果中的村与第 1 页的不同。要为第 1 页的村规划，请在该页点击“运行”。</translation>
</message>
<message>
  <source>Pages 1 and 2 now differ from this plan in: {things}.</source>
  <translation>第 1、2 页当前的{things}与本方案不同。</translation>
</message>
<message>
  <source>Update this plan</source>
  <translation>更新此方案</translation>
</message>
<message>
  <source>choose a layer, or a file →</source>
  <translation>选择图层，或打开文件 →</translation>
</message>
<message>
  <source>no layer: the place below</source>
  <translation>不用图层：在下方选定</translation>
</message>
<message>
  <source>no layer: suggested from the villages</source>
  <translation>不用图层：从各村中推荐</translation>
</message>
<message>
  <source>none: straight lines</source>
  <translation>无：按直线距离</translation>
</message>
<message>
  <source>See how the table was understood, and put right what was guessed wrongly.</source>
  <translation>查看表格是如何被读取的，并纠正判断有误之处。</translation>
</message>
<message>
  <source>Selected only</source>
  <translation>仅选中</translation>
</message>
<message>
  <source>Use only the features that are selected in this layer.</source>
  <translation>只使用该图层中选中的要素。</translation>
</message>
<message>
  <source>Choose a file instead: CSV, Excel, shapefile, KML, zip and others.</source>
  <translation>改为选择文件：CSV、Excel、shapefile、KML、zip 等。</translation>
</message>
<message>
  <source>Tables and layers</source>
  <translation>表格与图层</translation>
</message>
<message>
  <source>All files</source>
  <translation>所有文件</translation>
</message>
<message>
  <source>Click a road to close or slow it, a gap of the road diagnosis to join it, or a change to undo it.</source>
  <translation>点击道路可将其封闭或限速，点击道路诊断中的断口可将其接通，点击已作的改动可撤销。</translation>
</message>
<message>
  <source>Close, slow or join on the map</source>
  <translation>在地图上封路、限速或接通</translation>
</message>
<message>
  <source>Closed: {count}.</source>
  <translation>封闭 {count} 处。</translation>
</message>
<message>
  <source>Slowed: {count}.</source>
  <translation>限速 {count} 处。</translation>
</message>
<message>
  <source>Gaps joined: {count}.</source>
  <translation>接通 {count} 处断口。</translation>
</message>
<message>
  <source>Click the gap in the red ring to join it. Then update the plan, or make a new one.</source>
  <translation>点击红圈中的断口即可接通。然后更新方案，或重新规划。</translation>
</message>
<message>
  <source>The roads are drawn with the first plan. Press Run, and then click a road.</source>
  <translation>道路会随第一个方案画出。请先点击“运行”，再点击道路。</translation>
</message>
<message>
  <source>Close this road</source>
  <translation>封闭此路段</translation>
</message>
<message>
  <source>Slow it to {speed} km/h</source>
  <translation>限速 {speed} 公里/小时</translation>
</message>
<message>
  <source>These villages lie in another county, so the last one's places were put aside.</source>
  <translation>这些村位于另一个县，已清除上一个县的中心、候选站和道路改动。</translation>
</message>
<message>
  <source>{name} comes from the layer. Untick it in Preview to leave it out.</source>
  <translation>{name}来自图层。如不使用，请在“预览”中取消勾选。</translation>
</message>
<message>
  <source>type a place's name</source>
  <translation>输入地名</translation>
</message>
<message>
  <source>On the map</source>
  <translation>在地图上点选</translation>
</message>
<message>
  <source>Where the trucks start. Choose one of the county's places, or click on the map.</source>
  <translation>干线车的出发地。从本县地名中选择，或在地图上点击。</translation>
</message>
<message>
  <source>One rent for every suggested station. It decides how many are worth opening.</source>
  <translation>所有推荐站点按同一租金计算。租金决定开设多少个站才划算。</translation>
</message>
<message>
  <source>¥ a month</source>
  <translation>元/月</translation>
</message>
<message>
  <source>The most that a suggested station handles in a day, deliveries and pickups together.</source>
  <translation>推荐站点每天最多处理的货量，含配送和揽收。</translation>
</message>
<message>
  <source>Rent of each</source>
  <translation>每站租金</translation>
</message>
<message>
  <source>Capacity of a suggested station</source>
  <translation>推荐站点的处理能力</translation>
</message>
<message>
  <source>What it would cost to build and equip.</source>
  <translation>建设和配备所需的投资。</translation>
</message>
<message>
  <source>Add or strike on the map</source>
  <translation>在地图上增删</translation>
</message>
<message>
  <source>Click a candidate to strike it, or elsewhere to add one.</source>
  <translation>点击候选站将其删去，点击别处则新增一个。</translation>
</message>
<message>
  <source>recognise it</source>
  <translation>自动识别</translation>
</message>
<message>
  <source>Choose a layer or a file for “{layer}”, or load the sample county.</source>
  <translation>请为“{layer}”选择图层或文件，或加载示例县。</translation>
</message>
<message>
  <source>{title}, driver sheets</source>
  <translation>{title}行车单</translation>
</message>
<message>
  <source>{title}, wall maps</source>
  <translation>{title}挂图</translation>
</message>
<message>
  <source>Show</source>
  <translation>查看</translation>
</message>
<message>
  <source>Nothing was written.</source>
  <translation>未生成任何文件。</translation>
</message>
<message>
  <source>Save as</source>
  <translation>另存为</translation>
</message>
<message>
  <source>The edits could not be saved, so the scenario stays.</source>
  <translation>编辑内容无法保存，因此未移除该方案。</translation>
</message>
<message>
  <source>These layers have edits that are not saved: {names}.</source>
  <translation>以下图层有尚未保存的编辑：{names}。</translation>
</message>
<message>
  <source>Save the edits and remove</source>
  <translation>保存编辑并移除</translation>
</message>
<message>
  <source>Changes not yet in the plan: {count}.</source>
  <translation>{count} 项更改尚未计入方案。</translation>
</message>
<message>
  <source>Remove “{name}” from the project?</source>
  <translation>要从工程中移除“{name}”吗？</translation>
</message>
<message>
  <source>Discard and remove</source>
  <translation>放弃更改并移除</translation>
</message>
<message>
  <source>Save…</source>
  <translation>保存…</translation>
</message>
<message>
  <source>For Word or WPS, as a PDF or as a web page.</source>
  <translation>可保存为 Word／WPS 文档、PDF 或网页。</translation>
</message>
<message>
  <source>Open in a print layout</source>
  <translation>在打印布局中打开</translation>
</message>
<message>
  <source>A map with legend and key figures, to design yourself.</source>
  <translation>生成带图例和主要指标的地图，供自行排版。</translation>
</message>
<message>
  <source>Cancel</source>
  <translation>取消</translation>
</message>
<message>
  <source>For the first page. The project remembers it.</source>
  <translation>用于报告首页，随工程保存，只需填写一次。</translation>
</message>
<message>
  <source>Add boundaries, roads or a base map to the project to use this.</source>
  <translation>在工程中添加行政界线、道路或地图底图后即可使用。</translation>
</message>
<message>
  <source>The scenario “{name}” cannot be shown. {why}</source>
  <translation>无法显示方案“{name}”。{why}</translation>
</message>
<message>
  <source>Load a plan</source>
  <translation>加载方案</translation>
</message>
<message>
  <source>{path} has been written again. Its new plan is now shown.</source>
  <translation>{path} 已被重新写入，现在显示的是其中的新方案。</translation>
</message>
<message>
  <source>The result was not opened.</source>
  <translation>未能打开结果。</translation>
</message>
<message>
  <source>The plan {path} was not copied to the project's folder. {why}</source>
  <translation>方案 {path} 未能复制到工程所在的文件夹。{why}</translation>
</message>
<message>
  <source>Open a saved result</source>
  <translation>打开已保存的结果</translation>
</message>
<message>
  <source>{name}, updated</source>
  <translation>{name}（更新）</translation>
</message>
<message>
  <source>{name}, longer</source>
  <translation>{name}（继续优化）</translation>
</message>
<message>
  <source>Search longer</source>
  <translation>继续优化</translation>
</message>
<message>
  <source>{name}, {case}</source>
  <translation>{name}（{case}）</translation>
</message>
<message>
  <source>{name}, cheaper</source>
  <translation>{name}（更优）</translation>
</message>
<message>
  <source>{name}, afresh</source>
  <translation>{name}（重新规划）</translation>
</message>
<message>
  <source>Trade-off {number}</source>
  <translation>权衡方案 {number}</translation>
</message>
<message>
  <source>The study has no answer.</source>
  <translation>未能完成分析。</translation>
</message>
<message>
  <source>{name}, edited</source>
  <translation>{name}（手工修改）</translation>
</message>
<message>
  <source>The scenario “{name}” cannot be read. If it is today's network, the new plan was not compared with it. {why}</source>
  <translation>无法读取方案“{name}”。如果它是现状网络，则新方案没有与它比较。{why}</translation>
</message>
<message>
  <source>QGIS has a new Python, so the solver packages must be installed again.</source>
  <translation>QGIS 的 Python 已更新，需要重新安装求解器软件包。</translation>
</message>
<message>
  <source>Install solver packages</source>
  <translation>安装求解器软件包</translation>
</message>
<message>
  <source>The solver packages are installed. The next run is at full speed.</source>
  <translation>求解器软件包已安装，下次运行即为全速。</translation>
</message>
<message>
  <source>Nothing was installed. The plugin works as before.</source>
  <translation>未安装任何内容。插件仍可照常使用。</translation>
</message>
<message>
  <source>Versions and paths are on the clipboard. Paste them into your bug report.</source>
  <translation>版本和路径已复制到剪贴板，请粘贴到问题报告中。</translation>
</message>
<message>
  <source>Copy diagnostics</source>
  <translation>复制诊断信息</translation>
</message>
<message>
  <source>This fetches Numba, scikit-learn and the open-source packages that they need: about 150 MB to download and 600 MB on disk. They make the search about fifty times faster.

They go into {path} and are used only by the solver. QGIS is not changed, and no administrator rights are needed.</source>
  <translation>将获取 Numba、scikit-learn 及其所需的开源软件包：下载约 150 MB，占用磁盘约 600 MB。它们可使搜索快约五十倍。

软件包放在 {path}，仅供求解器使用。不会改动 QGIS，也不需要管理员权限。</translation>
</message>
<message>
  <source>From the internet</source>
  <translation>从互联网安装</translation>
</message>
<message>
  <source>From a folder of wheels</source>
  <translation>从 wheel 文件夹安装</translation>
</message>
<message>
  <source>QGIS's proxy settings are used.</source>
  <translation>将使用 QGIS 的代理设置。</translation>
</message>
<message>
  <source>For a computer without internet. The manual says how to prepare the folder.</source>
  <translation>适用于不能上网的电脑。文件夹的准备方法见手册。</translation>
</message>
<message>
  <source>Package index (optional)</source>
  <translation>软件源（可选）</translation>
</message>
<message>
  <source>The address of a mirror of the Python Package Index. It usually ends in /simple.</source>
  <translation>Python 软件包索引（PyPI）镜像的地址，通常以 /simple 结尾。</translation>
</message>
<message>
  <source>Install</source>
  <translation>安装</translation>
</message>
<message>
  <source>It runs in the background, and can be cancelled.</source>
  <translation>在后台进行，可以取消。</translation>
</message>
<message>
  <source>Load sample county</source>
  <translation>加载示例县</translation>
</message>
<message>
  <source>Add a made-up county to try.</source>
  <translation>添加一个虚构的县供试用。</translation>
</message>
<message>
  <source>Start with the list of villages that you have: a workbook, a CSV file or a layer, with their positions and their parcels, freight or people. You can also drop the file here.</source>
  <translation>从手头的村庄名录开始：Excel 工作簿、CSV 文件或图层均可，表中应有各村的经纬度，以及快递件数、货量或人口。也可把文件拖到这里。</translation>
</message>
<message>
  <source>Villages to plan: {count}.</source>
  <translation>待规划 {count} 个村。</translation>
</message>
<message>
  <source>Without a position: {count}.</source>
  <translation>{count} 个村缺少坐标。</translation>
</message>
<message>
  <source>Deliveries a working day: {freight}.</source>
  <translation>每个运营日配送 {freight}。</translation>
</message>
<message>
  <source>Deliveries a day: {freight}.</source>
  <translation>每日配送 {freight}。</translation>
</message>
<message>
  <source>⚠ Notes: {count}</source>
  <translation>⚠ {count} 条提示</translation>
</message>
<message>
  <source>All of it is made up.</source>
  <translation>数据均为虚构。</translation>
</message>
<message>
  <source>How it was read</source>
  <translation>读取说明</translation>
</message>
<message>
  <source>All faults: {count}</source>
  <translation>全部错误：{count} 条</translation>
</message>
<message>
  <source>Undo</source>
  <translation>撤销</translation>
</message>
<message>
  <source>Suggested, as blue squares: {count}.</source>
  <translation>已推荐 {count} 个（蓝色方块）。</translation>
</message>
<message>
  <source>Added: {count}.</source>
  <translation>新增 {count} 个。</translation>
</message>
<message>
  <source>Struck: {count}.</source>
  <translation>删去 {count} 个。</translation>
</message>
<message>
  <source>Income per kg</source>
  <translation>每公斤收入</translation>
</message>
<message>
  <source>Income per parcel</source>
  <translation>每件收入</translation>
</message>
<message>
  <source>Subsidy per kg</source>
  <translation>每公斤补贴</translation>
</message>
<message>
  <source>Subsidy per parcel</source>
  <translation>每件补贴</translation>
</message>
<message>
  <source>added for trucks</source>
  <translation>干线车另加</translation>
</message>
<message>
  <source>Places</source>
  <translation>网点</translation>
</message>
<message>
  <source>Roads and buses</source>
  <translation>道路与班线</translation>
</message>
<message>
  <source>Days and hours</source>
  <translation>日期与时间</translation>
</message>
<message>
  <source>Rules</source>
  <translation>规则</translation>
</message>
<message>
  <source>Money</source>
  <translation>收支</translation>
</message>
<message>
  <source>Method and files</source>
  <translation>方法与文件</translation>
</message>
<message>
  <source>every day alike</source>
  <translation>每天都配送</translation>
</message>
<message>
  <source>Fields: {layer}</source>
  <translation>字段：{layer}</translation>
</message>
<message>
  <source>Price today</source>
  <translation>测算现状</translation>
</message>
<message>
  <source>Price what the county does now. Later plans state their saving against it.</source>
  <translation>测算本县现有配送方式的成本。此后的方案会列出较现状节省多少。</translation>
</message>
<message>
  <source>beside the project</source>
  <translation>工程所在位置</translation>
</message>
<message>
  <source>Each run writes a new GeoPackage here. For an unsaved project: your QGIS profile.</source>
  <translation>每次运行都在此写入新的 GeoPackage。工程未保存时，写入 QGIS 用户配置文件夹。</translation>
</message>
<message>
  <source>QGIS's own</source>
  <translation>QGIS 自带</translation>
</message>
<message>
  <source>The Python that runs the search. One with Numba and scikit-learn is far faster.</source>
  <translation>运行搜索的 Python。装有 Numba 和 scikit-learn 时快得多。</translation>
</message>
<message>
  <source>Leave slow mode. It needs no administrator rights.</source>
  <translation>退出慢速模式。不需要管理员权限。</translation>
</message>
<message>
  <source>Put versions and paths on the clipboard, for a bug report.</source>
  <translation>将版本和路径复制到剪贴板，用于报告问题。</translation>
</message>
<message>
  <source>The paper's values</source>
  <translation>采用论文取值</translation>
</message>
<message>
  <source>The vehicles and prices of Lu and others (2024), Table 3.</source>
  <translation>Lu 等（2024）表 3 中的车辆和价格。</translation>
</message>
<message>
  <source>Results folder</source>
  <translation>结果文件夹</translation>
</message>
<message>
  <source>Solver's Python</source>
  <translation>求解器的 Python</translation>
</message>
<message>
  <source>Changed</source>
  <translation>已修改</translation>
</message>
<message>
  <source>Search the settings</source>
  <translation>搜索设置</translation>
</message>
<message>
  <source>Type a word of a setting's name or of its explanation.</source>
  <translation>输入设置名称或其说明中的词。</translation>
</message>
<message>
  <source>Show only the settings that differ from a new project's. They are in bold.</source>
  <translation>只显示与新工程不同的设置。这些设置以粗体显示。</translation>
</message>
<message>
  <source>No setting fits.</source>
  <translation>没有符合的设置。</translation>
</message>
<message>
  <source>in the table of vehicles</source>
  <translation>在车辆表中</translation>
</message>
<message>
  <source>has no effect now; see {other}</source>
  <translation>目前不起作用，见{other}</translation>
</message>
<message>
  <source>Confirm…</source>
  <translation>确认…</translation>
</message>
<message>
  <source>List the figures that are still examples, to say that they fit.</source>
  <translation>列出仍是示例的数值，以便确认其适用。</translation>
</message>
<message>
  <source>Figures in italics are examples.</source>
  <translation>斜体数值为示例。</translation>
</message>
<message>
  <source>These figures are still examples:</source>
  <translation>以下数值仍是示例：</translation>
</message>
<message>
  <source>They fit this county</source>
  <translation>符合本县情况</translation>
</message>
<message>
  <source>1  County</source>
  <translation>1  县域</translation>
</message>
<message>
  <source>2  Service</source>
  <translation>2  服务</translation>
</message>
<message>
  <source>3  Plan</source>
  <translation>3  方案</translation>
</message>
<message>
  <source>Back to the three pages. What you have entered is in use already.</source>
  <translation>返回三个页面。已填写的内容即时生效。</translation>
</message>
<message>
  <source>automatic: {value}</source>
  <translation>自动：{value}</translation>
</message>
<message>
  <source>The first and the last row of the header. What stands above it is the title.</source>
  <translation>表头的首行和末行。其上方的内容视为标题。</translation>
</message>
<message>
  <source>all rows; or such as "类型" = '村级'</source>
  <translation>全部行；或如 "类型" = '村级'</translation>
</message>
<message>
  <source>An expression that is true for the rows to read.</source>
  <translation>一个表达式，只读取使它成立的行。</translation>
</message>
<message>
  <source>Which of the file's sheets, layers or folders is read.</source>
  <translation>读取文件中的哪个工作表、图层或文件夹。</translation>
</message>
<message>
  <source>Positions from a Chinese web map are shifted back to WGS 84.</source>
  <translation>来自国内网络地图的坐标会被纠正为 WGS 84。</translation>
</message>
<message>
  <source>Sheet</source>
  <translation>工作表</translation>
</message>
<message>
  <source>Header rows</source>
  <translation>表头行</translation>
</message>
<message>
  <source>Encoding</source>
  <translation>编码</translation>
</message>
<message>
  <source>CRS</source>
  <translation>坐标系</translation>
</message>
<message>
  <source>Filter</source>
  <translation>筛选条件</translation>
</message>
<message>
  <source>How several rows or columns of one village, as for days, months or firms, give a day's freight.</source>
  <translation>同一个村按日、按月或按企业分列的多行或多列，如何得出日货量。</translation>
</message>
<message>
  <source>all of them together</source>
  <translation>全部合并</translation>
</message>
<message>
  <source>GPS or a survey (no shift)</source>
  <translation>GPS 或测绘（无偏移）</translation>
</message>
<message>
  <source>km in use</source>
  <translation>可用公里数</translation>
</message>
<message>
  <source>Type a speed for a class, or 0 to close it. An empty cell takes the usual speed.</source>
  <translation>为某一等级输入速度，输入 0 则封闭。留空则用常规速度。</translation>
</message>
<message>
  <source>the vehicle's</source>
  <translation>按车速</translation>
</message>
<message>
  <source>closed</source>
  <translation>封闭</translation>
</message>
<message>
  <source>Guess again</source>
  <translation>恢复自动判断</translation>
</message>
<message>
  <source>Forget the choices that were made for this layer.</source>
  <translation>清除对此图层所作的选择。</translation>
</message>
<message>
  <source>Copy for Processing</source>
  <translation>复制给处理工具</translation>
</message>
<message>
  <source>Put these choices on the clipboard, for “how to read”.</source>
  <translation>把这些选择复制到剪贴板，供“读取方式”参数使用。</translation>
</message>
<message>
  <source>The choices are already in use, and are saved with the project.</source>
  <translation>所作选择已经生效，并随工程保存。</translation>
</message>
<message>
  <source>Click a column's heading to change its role or unit. Untick a row to leave it out.</source>
  <translation>点击列标题可更改其用途或单位；取消勾选某行即可跳过该行。</translation>
</message>
<message>
  <source>no layer is chosen.</source>
  <translation>尚未选择图层。</translation>
</message>
<message>
  <source>Rows read: {count}. Left out: {others}.</source>
  <translation>已读取 {count} 行，跳过 {others} 行。</translation>
</message>
<message>
  <source>To mend before planning:</source>
  <translation>规划前须改正：</translation>
</message>
<message>
  <source>Both coordinates</source>
  <translation>经纬度在同一列</translation>
</message>
<message>
  <source>This layer's places in orange, and the others in grey.</source>
  <translation>本图层的地点为橙色，其他图层的为灰色。</translation>
</message>
<message>
  <source>Role</source>
  <translation>用途</translation>
</message>
<message>
  <source>Field</source>
  <translation>字段</translation>
</message>
<message>
  <source>also read</source>
  <translation>一并读取</translation>
</message>
<message>
  <source>fault</source>
  <translation>有误</translation>
</message>
<message>
  <source>header</source>
  <translation>表头</translation>
</message>
<message>
  <source>title</source>
  <translation>标题</translation>
</message>
<message>
  <source>one with row {number}</source>
  <translation>并入第 {number} 行</translation>
</message>
<message>
  <source>This project's settings cannot be read, and changes will not be saved. {why}</source>
  <translation>无法读取本工程的设置，所做的更改不会保存。{why}</translation>
</message>
<message>
  <source>Its settings cannot be read.</source>
  <translation>无法读取该方案的设置。</translation>
</message>
<message>
  <source>Its settings are restored. The layers are those that were chosen already.</source>
  <translation>已恢复该方案的设置。图层仍为当前所选。</translation>
</message>
<message>
  <source>{layer}: the features that were selected have changed since. Select them again.</source>
  <translation>{layer}：原先选中的要素已发生变化，请重新选择。</translation>
</message>
<message>
  <source>Village costs, {unit}</source>
  <translation>各村成本（{unit}）</translation>
</message>
<message>
  <source>Each point is a plan; click one to load it. Operating cost is rent and vehicles. Service loss is window penalties and the expected cost of overflows.</source>
  <translation>每个点是一个方案，点击即可加载。运营成本为租金和车辆成本；服务损失为延误成本和运力不足预计增加的成本。</translation>
</message>
<message>
  <source>{number}: operating cost {cost}, loss {loss}</source>
  <translation>{number}：运营成本 {cost}，损失 {loss}</translation>
</message>
<message>
  <source>cost a year ({days} days)</source>
  <translation>年成本（按 {days} 天）</translation>
</message>
<message>
  <source>subsidy needed a year</source>
  <translation>每年所需补贴</translation>
</message>
<message>
  <source>subsidy: enter the income</source>
  <translation>补贴：请先填写收入</translation>
</message>
<message>
  <source>cost a parcel</source>
  <translation>每件成本</translation>
</message>
<message>
  <source>cost a tonne</source>
  <translation>每吨成本</translation>
</message>
<message>
  <source>¥{sum}</source>
  <translation>{sum} 元</translation>
</message>
<message>
  <source>invested once; the cost repays it</source>
  <translation>一次性投资，已摊入成本</translation>
</message>
<message>
  <source>stations</source>
  <translation>配送站</translation>
</message>
<message>
  <source>of {count} villages</source>
  <translation>个村，共 {count} 个</translation>
</message>
<message>
  <source>trucks + vans</source>
  <translation>干线车 + 配送车</translation>
</message>
<message>
  <source>K-means makes as many clusters as the elbow suggests. Further settings have another K.</source>
  <translation>K-means 按肘点确定聚类数。可在“更多设置”中另设 K。</translation>
</message>
<message>
  <source>Against the adopted plan. Villages for which nothing changes are not listed.</source>
  <translation>与已采用的方案相比。没有变化的村不列出。</translation>
</message>
<message>
  <source>The day whose routes are shown, here and on the map.</source>
  <translation>在此处和地图上显示哪一天的线路。</translation>
</message>
<message>
  <source>The results of this project. The one that you choose is shown here and on the map.</source>
  <translation>本工程的各个结果。所选的结果会同时显示在此处和地图上。</translation>
</message>
<message>
  <source>Scenarios…</source>
  <translation>方案比选…</translation>
</message>
<message>
  <source>Name and compare the results, or open a saved one.</source>
  <translation>为各结果命名并相互比较，或打开已保存的结果。</translation>
</message>
<message>
  <source>Table…</source>
  <translation>表格…</translation>
</message>
<message>
  <source>Show loads and costs too, in a window.</source>
  <translation>在单独的窗口中显示，含装载量和成本。</translation>
</message>
<message>
  <source>Search on from this plan for twice as long. It stays as a scenario.</source>
  <translation>在本方案基础上，用两倍的时间继续计算。原方案仍保留。</translation>
</message>
<message>
  <source>Report…</source>
  <translation>报告…</translation>
</message>
<message>
  <source>Write the decision paper or the driver sheets, or make a print layout.</source>
  <translation>生成决策报告、行车单或打印布局。</translation>
</message>
<message>
  <source>Export…</source>
  <translation>导出…</translation>
</message>
<message>
  <source>Write the tables for Excel, or the layers for other programs.</source>
  <translation>导出供 Excel 使用的表格，或供其他程序使用的图层。</translation>
</message>
<message>
  <source>All days</source>
  <translation>全周</translation>
</message>
<message>
  <source>The plan will appear here.</source>
  <translation>方案将显示在此处。</translation>
</message>
<message>
  <source>Press Run to make a plan.</source>
  <translation>点击“运行”开始规划。</translation>
</message>
<message>
  <source>No plan was made.</source>
  <translation>未能生成方案。</translation>
</message>
<message>
  <source>Changes</source>
  <translation>变化</translation>
</message>
<message>
  <source>Trade-off</source>
  <translation>权衡</translation>
</message>
<message>
  <source>Clusters</source>
  <translation>聚类</translation>
</message>
<message>
  <source>The plan before it:</source>
  <translation>此前的方案：</translation>
</message>
<message>
  <source>join the gap</source>
  <translation>接通断口</translation>
</message>
<message>
  <source>▾ Less</source>
  <translation>▾ 收起</translation>
</message>
<message>
  <source>▸ More about this plan</source>
  <translation>▸ 方案详情</translation>
</message>
<message>
  <source>Open the fresh plan</source>
  <translation>打开重新规划的方案</translation>
</message>
<message>
  <source>List the worst-served villages</source>
  <translation>列出服务最薄弱的村</translation>
</message>
<message>
  <source>Stations ({count})</source>
  <translation>配送站（{count}）</translation>
</message>
<message>
  <source>Trucks ({count})</source>
  <translation>干线车（{count}）</translation>
</message>
<message>
  <source>Vans ({count})</source>
  <translation>配送车（{count}）</translation>
</message>
<message>
  <source>Early or late</source>
  <translation>延误成本</translation>
</message>
<message>
  <source>Carriers ({count})</source>
  <translation>委托代运（{count}）</translation>
</message>
<message>
  <source>Lines ({count})</source>
  <translation>客货邮（{count}）</translation>
</message>
<message>
  <source>Sorting</source>
  <translation>分拣代收</translation>
</message>
<message>
  <source>Capital</source>
  <translation>投资分摊</translation>
</message>
<message>
  <source>Its vehicle's day is longer than a shift.</source>
  <translation>该车当天的工作时间过长。</translation>
</message>
<message>
  <source>It ends its day at its last village.</source>
  <translation>该车在最后一个村收车，不返回。</translation>
</message>
<message>
  <source>The share of the limit that binds first: weight or volume.</source>
  <translation>按载重和容积中先达上限的一项计。</translation>
</message>
<message>
  <source>T is a truck and V a van. Click a route to highlight it; double-click to zoom.</source>
  <translation>T 为干线车，V 为配送车。单击线路可高亮显示，双击可缩放。</translation>
</message>
<message>
  <source>Steer</source>
  <translation>图上调整</translation>
</message>
<message>
  <source>Keep or exclude stations, move villages, and pin routes.</source>
  <translation>保留或排除配送站、移动村、锁定线路。</translation>
</message>
<message>
  <source>Tidy the rest</source>
  <translation>优化其余部分</translation>
</message>
<message>
  <source>Search from this plan. What you have set stays, and little else changes.</source>
  <translation>在本方案基础上继续优化。已设定的保持不变，其余尽量少改。</translation>
</message>
<message>
  <source>Take back the last change, or the last tidying.</source>
  <translation>撤销上一项更改或上一次优化。</translation>
</message>
<message>
  <source>Close a road…</source>
  <translation>封路…</translation>
</message>
<message>
  <source>Close or slow a road on the map, or join a gap.</source>
  <translation>在地图上封闭道路、限速，或接通断口。</translation>
</message>
<message>
  <source>Villages selected: {count}. Click the route or station to move them to.</source>
  <translation>已选 {count} 个村。请点击要移入的线路或配送站。</translation>
</message>
<message>
  <source>Click a station or a route, or click or drag over villages.</source>
  <translation>请点击配送站或线路，或点选、框选村。</translation>
</message>
<message>
  <source>Answer this question for the plan that is shown.</source>
  <translation>针对当前方案回答这个问题。</translation>
</message>
<message>
  <source>Show its figures, and open a case as a scenario.</source>
  <translation>显示各项数据，并可把其中一种情形作为方案打开。</translation>
</message>
<message>
  <source>A study that has been run is kept in the result, and goes into its report.</source>
  <translation>做过的分析会保存在结果中，并写入报告。</translation>
</message>
<message>
  <source>Make or open a plan first.</source>
  <translation>请先生成或打开一个方案。</translation>
</message>
<message>
  <source>Run it again</source>
  <translation>重新分析</translation>
</message>
<message>
  <source>Run the study</source>
  <translation>开始分析</translation>
</message>
<message>
  <source>Price the edits</source>
  <translation>核算修改</translation>
</message>
<message>
  <source>Open as a scenario</source>
  <translation>作为方案打开</translation>
</message>
<message>
  <source>A block is a trip. Click a vehicle to highlight its routes; double-click to zoom.</source>
  <translation>每个色块是一趟。单击车辆可高亮其线路，双击可缩放至该处。</translation>
</message>
<message>
  <source>All other settings and fields, in one list. The number counts those that you changed.</source>
  <translation>其余设置和字段都在一个列表中。数字是已修改的项数。</translation>
</message>
<message>
  <source>List every fault and assumption, and what was understood.</source>
  <translation>列出全部错误和假定，以及识别结果。</translation>
</message>
<message>
  <source>Run</source>
  <translation>运行</translation>
</message>
<message>
  <source>Choose stations and routes, in the background.</source>
  <translation>在后台选择配送站并安排线路。</translation>
</message>
<message>
  <source>Stop and keep</source>
  <translation>停止并保留</translation>
</message>
<message>
  <source>End the search and keep its best plan.</source>
  <translation>结束搜索，保留目前最好的方案。</translation>
</message>
<message>
  <source>End the work and change nothing.</source>
  <translation>结束任务，不做任何更改。</translation>
</message>
<message>
  <source>Take the present data and settings into the plan that is shown, and change as little as pays.</source>
  <translation>把当前的数据和设置纳入所示方案，只作划算的改动。</translation>
</message>
<message>
  <source>Stations may change</source>
  <translation>允许调整配送站</translation>
</message>
<message>
  <source>An update otherwise keeps the plan's stations, and opens no other.</source>
  <translation>不勾选时，更新会保留方案中的配送站，也不新设。</translation>
</message>
<message>
  <source>Further settings</source>
  <translation>更多设置</translation>
</message>
<message>
  <source>New plan</source>
  <translation>重新规划</translation>
</message>
<message>
  <source>Scenario</source>
  <translation>方案</translation>
</message>
<message>
  <source>Saved a day</source>
  <translation>比现状每日节省</translation>
</message>
<message>
  <source>Subsidy needed a day</source>
  <translation>每日所需补贴</translation>
</message>
<message>
  <source>Investment, spread in the cost</source>
  <translation>投资额（已分摊入成本）</translation>
</message>
<message>
  <source>CO₂, kg a year</source>
  <translation>二氧化碳（公斤/年）</translation>
</message>
<message>
  <source>cannot be read</source>
  <translation>无法读取</translation>
</message>
<message>
  <source>Scenarios</source>
  <translation>方案比选</translation>
</message>
<message>
  <source>Click a scenario to show it. Double-click its name to change that.</source>
  <translation>单击显示该方案；双击名称可改名。</translation>
</message>
<message>
  <source>The villages that change station are ringed on the map.</source>
  <translation>改换配送站的村在地图上以圆圈标出。</translation>
</message>
<message>
  <source>Open…</source>
  <translation>打开…</translation>
</message>
<message>
  <source>Show a saved result, with its studies, without planning again.</source>
  <translation>显示已保存的结果及其分析，无需重新规划。</translation>
</message>
<message>
  <source>Restore its settings</source>
  <translation>恢复其设置</translation>
</message>
<message>
  <source>Set the fleet, rules and fields as they were for this scenario.</source>
  <translation>把车辆、规则和字段恢复为该方案当时的设置。</translation>
</message>
<message>
  <source>Remove from the project</source>
  <translation>从工程中移除</translation>
</message>
<message>
  <source>Its file stays.</source>
  <translation>文件仍保留。</translation>
</message>
<message>
  <source>Add to the report</source>
  <translation>写入报告</translation>
</message>
<message>
  <source>Keep this comparison in the chosen scenario, for its report.</source>
  <translation>把这次比较保存到所选方案中，写入其报告。</translation>
</message>
<message>
  <source>Compare it with</source>
  <translation>对比方案</translation>
</message>
<message>
  <source>Move the {count} selected villages here</source>
  <translation>把所选 {count} 个村划给此站</translation>
</message>
<message>
  <source>Keep it open</source>
  <translation>保留此站</translation>
</message>
<message>
  <source>Exclude it</source>
  <translation>排除此站</translation>
</message>
<message>
  <source>Leave it to the plan</source>
  <translation>由方案决定</translation>
</message>
<message>
  <source>Move the {count} selected villages to {route}</source>
  <translation>把所选 {count} 个村移到 {route}</translation>
</message>
<message>
  <source>Unpin {route}</source>
  <translation>解除锁定 {route}</translation>
</message>
<message>
  <source>Pin {route} as it is</source>
  <translation>锁定 {route}</translation>
</message>
<message>
  <source>Leave the selected villages to the plan</source>
  <translation>所选的村由方案决定</translation>
</message>
<message>
  <source>Select none</source>
  <translation>取消选择</translation>
</message>
<message>
  <source>{name}, tidied</source>
  <translation>{name}（调整后）</translation>
</message>
<message>
  <source>They are not valid JSON.</source>
  <translation>设置不是有效的 JSON。</translation>
</message>
<message>
  <source>at most 24 hours</source>
  <translation>不超过 24 小时</translation>
</message>
<message>
  <source>Box van</source>
  <translation>厢式货车</translation>
</message>
<message>
  <source>Light truck</source>
  <translation>轻型货车</translation>
</message>
<message>
  <source>Medium truck</source>
  <translation>中型货车</translation>
</message>
<message>
  <source>{type} (example)</source>
  <translation>{type}（示例）</translation>
</message>
<message>
  <source>Add</source>
  <translation>添加</translation>
</message>
<message>
  <source>Another kind of truck or van: an empty one, or an example to type over.</source>
  <translation>添加一种干线车或配送车：可以自己填写，也可以修改示例。</translation>
</message>
<message>
  <source>Remove</source>
  <translation>删除</translation>
</message>
<message>
  <source>Remove the vehicle in which you have clicked.</source>
  <translation>删除所点选的车型。</translation>
</message>
<message>
  <source>Import</source>
  <translation>导入</translation>
</message>
<message>
  <source>A table with a row for each type, or a ledger with one for each plate.</source>
  <translation>每种车型一行的表格，或每个车牌一行的台账。</translation>
</message>
<message>
  <source>More</source>
  <translation>更多</translation>
</message>
<message>
  <source>Trips, hours, home, load space, purchase and CO₂. Those in use are always shown.</source>
  <translation>趟数、时间、驻地、容积、购置和碳排放。已填写的项目始终显示。</translation>
</message>
<message>
  <source>Another van</source>
  <translation>新配送车</translation>
</message>
<message>
  <source>Another truck</source>
  <translation>新干线车</translation>
</message>
<message>
  <source>Vans…</source>
  <translation>配送车…</translation>
</message>
<message>
  <source>Trucks…</source>
  <translation>干线车…</translation>
</message>
<message>
  <source>Both from one file…</source>
  <translation>两者在同一文件…</translation>
</message>
<message>
  <source>Notes: {count}</source>
  <translation>{count} 条说明</translation>
</message>
<message>
  <source>Unload</source>
  <translation>移除</translation>
</message>
<message>
  <source>unnamed</source>
  <translation>未命名</translation>
</message>
<message>
  <source>An example. Type this county's figure over it.</source>
  <translation>这是示例值，请改填本县的数值。</translation>
</message>
<message>
  <source>Typed over the file's figure. Delete it to go back to the file's.</source>
  <translation>手工填写的数值。删除后恢复为文件中的数值。</translation>
</message>
<message>
  <source>“{setting}” cannot be “{text}”. It must be {wanted}.</source>
  <translation>“{setting}”不能填“{text}”，应为{wanted}。</translation>
</message>
<message>
  <source>A fleet of one kind of vehicle needs no name.</source>
  <translation>只有一种车型时可以不填名称。</translation>
</message>
<message>
  <source>Trucks go from the centre to the stations, and vans from there to the villages.</source>
  <translation>干线车从县级中心到配送站，配送车从配送站到村。</translation>
</message>
<message>
  <source>The most vehicles of this kind in the whole county.</source>
  <translation>全县这种车最多有多少辆。</translation>
</message>
<message>
  <source>The same capacity in parcels. Type either; the other follows, in grey.</source>
  <translation>按件数计的载重。两者填一个即可，另一个自动换算，以灰色显示。</translation>
</message>
<message>
  <source>The only station, or for trucks centre, that has them.</source>
  <translation>只有该配送站（干线车为县级中心）配备此车型。</translation>
</message>
<message>
  <source>van capacity</source>
  <translation>配送车载重</translation>
</message>
<message>
  <source>truck capacity</source>
  <translation>干线车载重</translation>
</message>
<message>
  <source>Raise its capacity</source>
  <translation>将其载重提高</translation>
</message>
<message>
  <source>its load space</source>
  <translation>其容积</translation>
</message>
<message>
  <source>their range</source>
  <translation>最大日里程提高</translation>
</message>
<message>
  <source>their shift</source>
  <translation>最长工作时间提高</translation>
</message>
<message>
  <source>let it be back</source>
  <translation>最晚返回时间至少推迟</translation>
</message>
<message>
  <source>let vans go farther</source>
  <translation>允许配送车行驶更远</translation>
</message>
<message>
  <source>Let one of them return</source>
  <translation>让其中一种车型返回</translation>
</message>
<message>
  <source>too few vehicles</source>
  <translation>车辆不足</translation>
</message>
<message>
  <source>the types' counts</source>
  <translation>各车型的数量</translation>
</message>
<message>
  <source>the radius</source>
  <translation>服务半径</translation>
</message>
<message>
  <source>the safety</source>
  <translation>提高保障度</translation>
</message>
<message>
  <source>Allow more time</source>
  <translation>增加时间</translation>
</message>
<message>
  <source>Let trucks share a station</source>
  <translation>允许多辆干线车同供一站</translation>
</message>
<message>
  <source>let vans be late</source>
  <translation>允许迟到</translation>
</message>
<message>
  <source>as the method</source>
  <translation>改用搜索法</translation>
</message>
<message>
  <source>Draw van routes when zoomed out</source>
  <translation>缩小地图时也显示配送车线路</translation>
</message>
<message>
  <source>There are so many that they otherwise appear only closer in.</source>
  <translation>线路较多，默认放大地图后才显示。</translation>
</message>
<message>
  <source>For the row that is chosen.</source>
  <translation>针对所选的行。</translation>
</message>
<message>
  <source>The share of each one's investment that is granted.</source>
  <translation>每项投资中获得补助的比例。</translation>
</message>
<message>
  <source>The most that is granted for one.</source>
  <translation>每项补助的上限。</translation>
</message>
<message>
  <source>no cap</source>
  <translation>不设上限</translation>
</message>
<message>
  <source>Faults to mend before planning: {faults}. Notes: {notes}.</source>
  <translation>规划前须改正的错误：{faults} 项。提示：{notes} 项。</translation>
</message>
<message>
  <source>The data can be planned. Notes: {notes}.</source>
  <translation>数据可用于规划。提示：{notes} 项。</translation>
</message>
<message>
  <source>Features: {count}</source>
  <translation>要素数：{count}</translation>
</message>
<message>
  <source>CRS: {crs}</source>
  <translation>坐标系：{crs}</translation>
</message>
<message>
  <source>from {start}; {limits}; ¥{fee} a day and ¥{price} a kg; {count} villages: {names}</source>
  <translation>起点 {start}；{limits}；每天 {fee} 元，每公斤 {price} 元；途经 {count} 个村：{names}</translation>
</message>
<message>
  <source>Deliveries: {kg} kg a day</source>
  <translation>配送量：每日 {kg} 公斤</translation>
</message>
<message>
  <source>Pickups, low / likely / high: {kg} kg a day</source>
  <translation>揽收量（下限／常规／上限）：每日 {kg} 公斤</translation>
</message>
<message>
  <source>With a time window: {count}</source>
  <translation>有服务时段的村：{count} 个</translation>
</message>
<message>
  <source>Not visited daily: {count}</source>
  <translation>非每天配送：{count}</translation>
</message>
<message>
  <source>With a carrier's price: {count}</source>
  <translation>填有代运费：{count}</translation>
</message>
<message>
  <source>With set days: {count}</source>
  <translation>固定日配送的村：{count}</translation>
</message>
<message>
  <source>Room for the deliveries: {m3} m³ a day</source>
  <translation>配送货物体积：每天 {m3} 立方米</translation>
</message>
<message>
  <source>Lines: {count}. Villages that they pass: {villages}.</source>
  <translation>线路：{count} 条。途经村：{villages} 个。</translation>
</message>
<message>
  <source>Rent of all: {rent} a day</source>
  <translation>租金合计：每天 {rent}</translation>
</message>
<message>
  <source>Capacity in all: {kg} kg</source>
  <translation>总容量：{kg} 公斤</translation>
</message>
<message>
  <source>Types: {names}</source>
  <translation>车型：{names}</translation>
</message>
<message>
  <source>Lines in use: {count}</source>
  <translation>使用的线：{count} 条</translation>
</message>
<message>
  <source>One-way: {count}</source>
  <translation>单行道：{count} 条</translation>
</message>
<message>
  <source>Investment in all: ¥{sum}</source>
  <translation>投资合计：{sum} 元</translation>
</message>
<message>
  <source>Searching longer saved ¥{gap} a day on “{name}”.</source>
  <translation>经继续优化，成本比“{name}”每日减少 {gap} 元。</translation>
</message>
<message>
  <source>Searching longer found nothing cheaper than “{name}”.</source>
  <translation>经继续优化，未找到比“{name}”成本更低的方案。</translation>
</message>
<message>
  <source>“Price today with every plan” is ticked, but today has no price. {why}</source>
  <translation>已勾选“每次规划时测算现状”，但无法测算现状。{why}</translation>
</message>
<message>
  <source>The solver returned a plan that breaks these rules:</source>
  <translation>求解器返回的方案违反以下规则：</translation>
</message>
<message>
  <source>What follows holds only if that position is right.</source>
  <translation>位置无误时，才需按以下建议调整。</translation>
</message>
<message>
  <source>These notes on how the data were read may explain it:</source>
  <translation>以下数据读取提示可能说明原因：</translation>
</message>
<message>
  <source>No one route can take a village that is split: {names}. Move it to a station.</source>
  <translation>分多趟配送的村不能移到单条线路：{names}。请将其移到配送站。</translation>
</message>
<message>
  <source>The changes to “{name}” cost ¥{gap} a day.</source>
  <translation>与“{name}”相比，调整后成本每日增加 {gap} 元。</translation>
</message>
<message>
  <source>With the changes, it costs ¥{gap} a day less than “{name}”.</source>
  <translation>与“{name}”相比，调整后成本每日减少 {gap} 元。</translation>
</message>
<message>
  <source>This network breaks some rules, so it cannot be studied. Make a plan, and study that.</source>
  <translation>此网络违反了部分规则，无法分析。请先生成方案，再对方案进行分析。</translation>
</message>
<message>
  <source>One is in {one} and the other in {other}. Nothing was converted.</source>
  <translation>两个方案的货币不同（{one}、{other}），未作换算。</translation>
</message>
<message>
  <source>Their years have other working days: “{name}” costs ¥{yearly} a year, and “{other}” ¥{yearly_other}.</source>
  <translation>两者全年运营天数不同：“{name}”年成本 {yearly} 万元，“{other}”年成本 {yearly_other} 万元。</translation>
</message>
<message>
  <source>The case “{case}” of “{study}” for “{name}”.</source>
  <translation>“{name}”的“{study}”分析中的情形：{case}。</translation>
</message>
<message>
  <source>The study “{study}” found it. It costs ¥{gap} a day less than “{name}”.</source>
  <translation>本方案由“{study}”分析得出，每日成本比“{name}”低 {gap} 元。</translation>
</message>
<message>
  <source>In a week a village is on several routes, so it cannot be moved in the table. Steer on the map.</source>
  <translation>按周排班时一个村在多条线路上，不能在表中修改。请使用“图上调整”。</translation>
</message>
<message>
  <source>{old} is called {new} here.</source>
  <translation>原线路 {old} 现编号为 {new}。</translation>
</message>
<message>
  <source>{name} was given a van of its own, of the type {type}.</source>
  <translation>已为{name}单独安排一辆{type}。</translation>
</message>
<message>
  <source>The routes were edited by hand after the search.</source>
  <translation>线路经过手工修改。</translation>
</message>
<message>
  <source>Villages: {name} has the unknown line “{line}”.</source>
  <translation>村级服务点：{name}的客货邮线路“{line}”不存在。</translation>
</message>
<message>
  <source>Villages: {name} has both a new route and a new line. Clear one.</source>
  <translation>村级服务点：{name}的线路和客货邮线路都改了，请清空其中一项。</translation>
</message>
<message>
  <source>Villages: {name} is split among several trips, so it cannot be moved in the table. Steer on the map.</source>
  <translation>村级服务点：{name}分多趟配送，不能在表中修改。请使用“图上调整”。</translation>
</message>
<message>
  <source>Villages: {name} has no route. Enter one, such as V1.</source>
  <translation>村级服务点：{name}没有线路。请填写，如 V1。</translation>
</message>
<message>
  <source>Villages: {name} has the unknown station “{station}”.</source>
  <translation>村级服务点：{name}的配送站“{station}”不存在。</translation>
</message>
<message>
  <source>Route {name} needs one station. Give all its villages the same one.</source>
  <translation>线路 {name} 只能有一个配送站。请为其所有村填写同一个站。</translation>
</message>
<message>
  <source>Today was not priced again, since a result keeps today's price but not its stations and routes. Give “{layer}” (VSP) again, with those fields.</source>
  <translation>未重新测算现状：结果文件只保存现状的成本，不保存现状的站点和线路。请再次提供含这些字段的“{layer}”（VSP）。</translation>
</message>
<message>
  <source>A fresh plan from a short search. It costs ¥{gap} a day less than “{name}”.</source>
  <translation>短时搜索得到的重新规划方案，每天比“{name}”少花 {gap} 元。</translation>
</message>
<message>
  <source>“{name}” is today's network, and not a plan. Choose a plan to update.</source>
  <translation>“{name}”是现状网络，不是方案。请选择要更新的方案。</translation>
</message>
</context>
</TS>
